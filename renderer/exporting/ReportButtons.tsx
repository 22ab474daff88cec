import { FolderDown } from 'lucide-react'
import { Fragment, useState } from 'react'
import { REPORT_KIND_NAMES, type ReportKindName } from '../../common/bridge/exporting'
import { useT } from '../appearance'
import { call, hasSeveralStations, useTopics } from '../bridge/workbench'
import { Checkbox } from '../ui/choices'
import { SaveButton } from './SaveButton'

/** A button for each kind of report, the usual one first. */
export function ReportButtons() {
  const t = useT()
  const [withInputs, setWithInputs] = useState(false)
  const usual: ReportKindName = useTopics(hasSeveralStations) ? 'full' : 'paper'
  return (
    <div className="section">
      {[usual, ...REPORT_KIND_NAMES.filter((kind) => kind !== usual)].map((kind) => (
        <Fragment key={kind}>
          <SaveButton
            kind={kind === usual ? 'primary' : undefined}
            icon={FolderDown}
            make={() => call('exporting.report', { language: t.language, kind, withInputs })}
          >
            {t(`exporting.report.${kind}`)}
          </SaveButton>
          <p className="hint">{t(`exporting.reportHint.${kind}`)}</p>
        </Fragment>
      ))}
      <Checkbox label={t('exporting.withInputs')} value={withInputs} onChange={setWithInputs} />
    </div>
  )
}
