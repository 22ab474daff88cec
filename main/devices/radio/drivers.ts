import type { DriverName } from '../../../common/radio/RadioProfile'
import { e220Driver } from './e220-jp/e220Driver'
import { es920lrDriver } from './es920lr/es920lrDriver'
import { meshcoreDriver } from './meshcore/meshcoreDriver'
import { meshtasticDriver } from './meshtastic/meshtasticDriver'
import { patternDriver } from './pattern/patternDriver'
import type { RadioDriver } from './RadioDriver'
import { rak3172Driver } from './rak3172/rak3172Driver'
import { rylr896Driver, rylr998Driver } from './rylr/rylrDriver'
import { wioE5Driver } from './wio-e5/wioE5Driver'

/** Every radio. Nothing outside a radio's folder asks which one is in use: it asks what this list declares. */
export const DRIVER_OF: Record<DriverName, RadioDriver> = {
  es920lr: es920lrDriver,
  'e220-jp': e220Driver,
  rylr896: rylr896Driver,
  rylr998: rylr998Driver,
  'wio-e5': wioE5Driver,
  rak3172: rak3172Driver,
  meshtastic: meshtasticDriver,
  meshcore: meshcoreDriver,
  pattern: patternDriver,
}
