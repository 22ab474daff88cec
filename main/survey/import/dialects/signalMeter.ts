import { withUnused } from '../records/RecordTable'
import type { Dialect } from './dialects'

/** RAK's signal meter. `Gw` counts the gateways that heard a packet, and `Lost` the packets lost so far. */
export const signalMeter: Dialect = {
  adapt(table) {
    const has = (pattern: RegExp) => table.names.some((name) => pattern.test(name))
    if (!has(/^gw$/i) || !has(/^mode$/i) || !has(/^(demod|(min|max) dist)$/i)) return table
    return withUnused(
      table,
      table.names.filter((name) => /^(gw|lost)$/i.test(name)),
    )
  },
}
