import type { Listeners } from '../../runtime/Listeners'
import type { Connection } from '../serial/Connection'
import type { Fix } from './Fix'

/** A source of fixes, one an epoch. `ready` means that it speaks, not that it has a position. */
export type GnssConnection = Connection & { readonly fixes: Listeners<Fix> }
