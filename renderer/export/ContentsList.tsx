import { Camera, ChevronDown, ChevronRight, FileDown, Image, Table2 } from 'lucide-react'
import type { ExportItem } from '../../common/bridge/exporting'
import type { Notice } from '../../common/messages/Notice'
import { useT } from '../useT'
import { keyOf, useSelection } from './selection'

const ICONS = { figure: Image, table: Table2, data: FileDown }

interface ContentsListProps {
  parts: { id: string; title: Notice }[]
  /** Of the open part, once it is computed. */
  items: ExportItem[]
  chosen: ExportItem | undefined
}

/** The parts of the report, of which one is open. */
export function ContentsList({ parts, items, chosen }: ContentsListProps) {
  const t = useT()
  const open = useSelection((state) => state.part)
  const choose = (part: string | null, item: string | null = null) => useSelection.setState({ part, item })
  return (
    <ul className="export-list plain-list">
      <li>
        <button
          type="button"
          className="export-part"
          aria-current={open === null}
          onClick={() => choose(null)}
        >
          <Camera aria-hidden />
          {t('export.view')}
        </button>
      </li>
      {parts.map(({ id, title }) => (
        <li key={id}>
          <button
            type="button"
            className="export-part"
            aria-expanded={id === open}
            onClick={() => choose(id)}
          >
            {id === open ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
            {t.of(title)}
          </button>
          {id === open && items.length > 0 && (
            <ul className="plain-list">
              {items.map((item) => {
                const Icon = ICONS[item.kind]
                return (
                  <li key={keyOf(item)}>
                    <button
                      type="button"
                      className="export-item"
                      aria-current={item === chosen}
                      onClick={() => choose(id, keyOf(item))}
                    >
                      <Icon role="img" aria-label={t(`export.kind.${item.kind}`)} />
                      {t.of(item.title)}
                    </button>
                  </li>
                )
              })}
            </ul>
          )}
        </li>
      ))}
    </ul>
  )
}
