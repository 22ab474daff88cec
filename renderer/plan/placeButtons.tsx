import { FileUp, MapPinPlus } from 'lucide-react'
import { useT } from '../appearance'
import { chooseFiles } from '../bridge/files'
import { call } from '../bridge/workbench'
import { Button } from '../ui/Button'

type ImportCall =
  'planning.importSites' | 'project.importStations' | `placement.import${'Area' | 'Candidates'}`

export function ImportButton({ by }: { by: ImportCall }) {
  const t = useT()
  async function choose(): Promise<void> {
    for (const file of await chooseFiles()) await call(by, file)
  }
  return (
    <Button icon={FileUp} onClick={choose}>
      {t('shell.import')}
    </Button>
  )
}

/** Sites, stations and candidates are all added by clicking the map, or from a file. */
export function AddPlaces({ by, adding, toggle }: { by: ImportCall; adding: boolean; toggle: () => void }) {
  const t = useT()
  return (
    <div className="row wrap">
      <Button icon={MapPinPlus} aria-pressed={adding} onClick={toggle}>
        {t('planning.addSites')}
      </Button>
      <ImportButton by={by} />
    </div>
  )
}
