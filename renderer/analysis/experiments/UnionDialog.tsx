import { useState } from 'react'
import { changeRegion, freeLetter, nameProblem } from '../../../common/regions/editRegions'
import { observationRegions, withMembers } from '../../../common/regions/regions'
import type { Region } from '../../../common/stored/experiments'
import { useT } from '../../appearance'
import { Checkbox } from '../../ui/choices'
import { Dialog } from '../../ui/Dialog'
import { TextField } from '../../ui/TextField'
import { editRegions, setView } from './experimentView'

type UnionDialogProps = { all: Region[]; region?: Region; onClose: () => void }

/** Makes a union, or changes the members of `region`. */
export function UnionDialog({ all, region, onClose }: UnionDialogProps) {
  const t = useT()
  const [name, setName] = useState(() => region?.name ?? freeLetter(all))
  const [members, setMembers] = useState(region?.union ?? [])
  const candidates = [...observationRegions(all), ...all.filter(({ role }) => role === 'evaluation')]
    .filter((other) => other.role === (region?.role ?? 'observation') || region?.union.includes(other.name))
    .filter((other) => !region || !withMembers([other], all).includes(region))
    .map((other) => other.name)

  async function save(): Promise<void> {
    const union = candidates.filter((each) => members.includes(each))
    await editRegions((regions) =>
      region
        ? changeRegion(regions, name, { union })
        : [...regions, { name, role: 'observation', polygons: [], union }],
    )
    setView({ selected: name })
    onClose()
  }

  const action = t(region ? 'drawing.apply' : 'shell.create')
  return (
    <Dialog
      title={region ? t('regions.membersOf', { name }) : t('regions.addUnion')}
      onClose={onClose}
      confirm={{ disabled: members.length === 0, onClick: save, children: action }}
    >
      <p className="muted">{t('regions.unionHow')}</p>
      {!region && (
        <TextField
          label={t('shell.name')}
          value={name}
          check={(text) => nameProblem(text, all, t)}
          onChange={(text) => setName(text.trim())}
        />
      )}
      <div role="group" aria-label={t('regions.members')}>
        {candidates.map((candidate) => (
          <Checkbox
            key={candidate}
            label={<span className="ellipsis">{candidate}</span>}
            value={members.includes(candidate)}
            onChange={(on) =>
              setMembers(on ? [...members, candidate] : members.filter((each) => each !== candidate))
            }
          />
        ))}
      </div>
    </Dialog>
  )
}
