import { FolderDown } from 'lucide-react'
import { Fragment, useState } from 'react'
import { REPORT_KIND_NAMES, type ReportKindName } from '../../common/bridge/exporting'
import { useT } from '../appearance'
import { call, hasSeveralStations, useManifest, useTopics } from '../bridge/workbench'
import { Checkbox } from '../ui/choices'
import { SaveButton } from './SaveButton'

/** A button for each kind of report, the usual one first. */
export function ReportButtons() {
  const t = useT()
  const [withInputs, setWithInputs] = useState(false)
  const several = useTopics(hasSeveralStations)
  const surveyed = Boolean(useManifest('surveys')?.length)
  const usual: ReportKindName = surveyed ? (several ? 'full' : 'paper') : 'plan'
  const others = surveyed ? REPORT_KIND_NAMES.filter((kind) => kind !== usual) : []
  return (
    <div className="section">
      {[usual, ...others].map((kind) => (
        <Fragment key={kind}>
          <SaveButton
            kind={kind === usual ? 'primary' : undefined}
            icon={FolderDown}
            title={t(`exporting.reportHint.${kind}`)}
            make={() => call('exporting.report', { language: t.language, kind, withInputs })}
          >
            {t(`exporting.report.${kind}`)}
          </SaveButton>
          {kind === usual && <p className="hint">{t(`exporting.reportHint.${kind}`)}</p>}
        </Fragment>
      ))}
      {surveyed && <Checkbox label={t('exporting.withInputs')} value={withInputs} onChange={setWithInputs} />}
    </div>
  )
}
