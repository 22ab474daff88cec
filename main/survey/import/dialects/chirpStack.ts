import type { Dialect } from './dialects'

/** ChirpStack v4. Its events need no repair, so files of them are read by the general rules. */
export const chirpStack: Dialect = {
  uplink: {
    receptions: 'rxInfo',
    device: ['deviceInfo.deviceName', 'deviceInfo.devEui'],
    // `time` is by a gateway's clock wherever one gives it, and that may be wrong.
    time: ['rxInfo.0.nsTime', 'time', 'rxInfo.0.gwTime'],
    counter: 'fCnt',
    decoded: 'object',
    payload: 'data',
    sf: 'txInfo.modulation.lora.spreadingFactor',
    bandwidth: 'txInfo.modulation.lora.bandwidth',
    frequency: 'txInfo.frequency',
    relay: 'relayRxInfo',
    gateway: (field) => field('gatewayId'),
    rssi: ['rssi'],
    remoteGateway: 'metadata.relay_id',
  },
}
