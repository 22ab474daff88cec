import { ImagePlus, MapPinned, Trash2 } from 'lucide-react'
import { userError } from '../../common/messages/UserError'
import { sitePlanSchema } from '../../common/stored/basemaps'
import { useT } from '../appearance'
import { chooseFiles } from '../bridge/files'
import { call, useManifest } from '../bridge/workbench'
import { bindFields } from '../ui/bindFields'
import { Checkbox } from '../ui/choices'
import { MenuItem } from '../ui/Popover'
import { confirmAction } from '../ui/Question'
import { OpacitySlider } from '../ui/Slider'
import { decodePicture } from './useSitePlanLayer'

/** The site plan's part of the basemap menu. A plan belongs to a project. */
export function SitePlanItems({ onEdit }: { onEdit: () => void }) {
  const t = useT()
  const plan = useManifest('basemaps')?.sitePlan
  if (plan === undefined) return null

  async function add(): Promise<void> {
    const [image] = await chooseFiles({ accept: '.png,.jpg,.jpeg,.webp' })
    if (!image) return
    const { width, height } = await decodePicture(image.bytes).catch(() => {
      throw userError('sitePlan.notImage', { name: image.name })
    })
    await call('basemaps.addPlan', { image, width, height })
    onEdit()
  }

  async function remove(name: string): Promise<void> {
    if (
      await confirmAction(t('sitePlan.title'), t('sitePlan.removeQuestion', { name }), t('sitePlan.remove'))
    )
      await call('basemaps.removePlan')
  }

  if (!plan) {
    return (
      <MenuItem icon={ImagePlus} onClick={add}>
        {t('sitePlan.add')}
      </MenuItem>
    )
  }
  const field = bindFields(sitePlanSchema, plan, (patch) => call('basemaps.setPlan', patch))
  return (
    <>
      <hr />
      <div className="basemap-part stack">
        <Checkbox label={t('sitePlan.show')} {...field('visible')} />
        <OpacitySlider label={t('map.opacity')} {...field('opacity')} />
      </div>
      <MenuItem icon={MapPinned} onClick={onEdit}>
        {t('sitePlan.edit')}
      </MenuItem>
      <MenuItem icon={Trash2} onClick={() => remove(plan.name)}>
        {t('sitePlan.remove')}
      </MenuItem>
    </>
  )
}
