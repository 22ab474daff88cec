import { Random } from '../../../common/maths/random'
import { roundTo } from '../../../common/maths/statistics'
import { nominalSensitivity } from '../../../common/results/LinkBudget'
import { SIMULATED_MQTT } from '../../../common/stored/mqtt'
import { HIGHEST_SNR_DB, NOISE_DBM } from '../emulator/CampusAir'
import { Link } from '../serial/Link'
import { BUILDINGS, middleOf, toLatLon } from '../simulation/campus'
import { CampusField } from '../simulation/CampusField'
import { EXAMPLE_SEED } from '../simulation/simulateSurvey'
import { Walker } from '../simulation/Walker'
import { MqttConnection } from './MqttConnection'

const UPLINK_EVERY_S = 2
const SF = 7
const CHANNELS_HZ = [923_200_000, 923_400_000]

const GATEWAYS = BUILDINGS.filter(({ name }) => ['Engineering', 'Hospital', 'Workshop'].includes(name)).map(
  (roof) => ({
    name: `simulated-${roof.name.toLowerCase()}`,
    position: toLatLon(middleOf(roof)),
    roof,
  }),
)

/** A tracker carried round the simulated campus, and three gateways, as The Things Stack would tell of them. */
export class SimulatedNetwork {
  private readonly walker: Walker
  private readonly fading: Random
  private readonly fields: CampusField[]
  private readonly startMs = Date.now()
  private counter = 0

  constructor(seed = EXAMPLE_SEED) {
    this.walker = new Walker(seed)
    this.fading = new Random(seed ^ 0x10a3a)
    this.fields = GATEWAYS.map(({ roof }, index) => new CampusField(seed + index, roof))
  }

  /** Not yet open. `speed` is simulated seconds in each real one. */
  connection(speed = 1): MqttConnection {
    return new MqttConnection(SIMULATED_MQTT, 'v3/simulated/devices/+/up', async (onMessage) => {
      const publish = () => {
        const event = this.nextUplink()
        if (event) onMessage({ bytes: Buffer.from(JSON.stringify(event)), retained: false })
      }
      return new TimerLink(setInterval(publish, (1000 * UPLINK_EVERY_S) / speed))
    })
  }

  /** Walks on until the tracker sends. Null if no gateway hears it. */
  nextUplink(): object | null {
    for (let second = 1; second < UPLINK_EVERY_S; second++) this.walker.step()
    const { place, fix, hdop } = this.walker.step()
    const counter = this.counter++
    const heard = GATEWAYS.flatMap(({ name, position }, index) => {
      const level = this.fields[index]!.fadedRssiAt(place, this.fading)
      if (level < nominalSensitivity({ sf: SF, bandwidthKhz: 125 })) return []
      return {
        gateway_ids: { gateway_id: name },
        rssi: Math.round(10 * Math.log10(10 ** (level / 10) + 10 ** (NOISE_DBM / 10))),
        snr: Math.round(4 * Math.min(HIGHEST_SNR_DB, level - NOISE_DBM)) / 4,
        location: { latitude: position.lat, longitude: position.lon },
      }
    })
    if (heard.length === 0) return null
    return {
      end_device_ids: { device_id: 'simulated-tracker' },
      uplink_message: {
        f_cnt: counter,
        received_at: new Date(this.startMs + 1000 * UPLINK_EVERY_S * counter).toISOString(),
        decoded_payload: { latitude: fix.lat, longitude: fix.lon, hdop: roundTo(hdop, 1) },
        rx_metadata: heard,
        settings: {
          frequency: String(CHANNELS_HZ[counter % CHANNELS_HZ.length]),
          data_rate: { lora: { spreading_factor: SF, bandwidth: 125_000 } },
        },
      },
    }
  }
}

class TimerLink extends Link {
  constructor(private readonly timer: NodeJS.Timeout) {
    super(SIMULATED_MQTT)
  }

  write(): void {}

  protected async release(): Promise<void> {
    clearInterval(this.timer)
  }
}
