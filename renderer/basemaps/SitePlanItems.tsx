import { ImagePlus, MapPinned, Trash2 } from 'lucide-react'
import { userError } from '../../common/messages/UserError'
import { useT } from '../appearance'
import { chooseFiles } from '../bridge/files'
import { call, useManifest } from '../bridge/workbench'
import { Checkbox } from '../ui/choices'
import { MenuItem } from '../ui/Popover'
import { confirmAction } from '../ui/Question'
import { Slider } from '../ui/Slider'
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
    const wording = {
      title: t('sitePlan.title'),
      text: t('sitePlan.removeQuestion', { name }),
      action: t('sitePlan.remove'),
    }
    if (await confirmAction(wording)) await call('basemaps.removePlan')
  }

  if (!plan) {
    return (
      <MenuItem icon={ImagePlus} onClick={add}>
        {t('sitePlan.add')}
      </MenuItem>
    )
  }
  return (
    <>
      <hr />
      <div className="basemap-part stack">
        <Checkbox
          label={t('sitePlan.show')}
          value={plan.visible}
          onChange={(visible) => call('basemaps.setPlan', { visible })}
        />
        <Slider
          label={t('sitePlan.opacity')}
          min={0.1}
          max={1}
          step={0.05}
          format={(opacity) => `${Math.round(opacity * 100)}%`}
          value={plan.opacity}
          onChange={(opacity) => call('basemaps.setPlan', { opacity })}
        />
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
