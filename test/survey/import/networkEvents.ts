import { STATION } from './helpers'

// Made-up uplinks in the shapes that network servers export.

const location = { latitude: STATION.lat, longitude: STATION.lon, altitude: 20 }

export function thingsStack({ seq, lat, lon, rssi, time }, otherGateways = []) {
  const heard = {
    rssi,
    channel_rssi: rssi,
    signal_rssi: rssi - 2,
    snr: 4,
    timestamp: 1_500_000_000 + seq,
    location,
  }
  return {
    end_device_ids: { device_id: 'node', dev_eui: '70B3', dev_addr: seq < 6 ? '260B01' : '260B02' },
    correlation_ids: ['as:up:01', 'gs:uplink:02'],
    received_at: time.replace('Z', '123456Z'),
    uplink_message: {
      f_cnt: seq,
      decoded_payload: { gps_1: { latitude: lat, longitude: lon } },
      rx_metadata: [...otherGateways, { gateway_ids: { gateway_id: 'roof', eui: 'AA55' }, ...heard }],
      settings: { data_rate: { lora: { bandwidth: 125_000, spreading_factor: 9 } } },
      locations: {
        user: { latitude: 35, longitude: 137 },
        'frm-payload': { latitude: lat + 0.001, longitude: lon },
      },
    },
  }
}

export const ttnV2 = ({ seq, lat, lon, rssi, time }) => ({
  dev_id: 'node',
  counter: seq,
  payload_fields: { lat, lon },
  metadata: {
    time,
    data_rate: 'SF9BW125',
    latitude: 35,
    longitude: 137,
    gateways: [{ gtw_id: 'roof', time: '', rssi, ...location }],
  },
})

const chirpStackV3 = ({ lat, lon, rssi, time }) => ({
  deviceName: 'node',
  devEUI: 'AgICAgICAgI=',
  rxInfo: [{ gatewayID: 'AwMDAwMDAwM=', name: 'roof', time, rssi, loRaSNR: 9, location }],
  txInfo: { loRaModulationInfo: { bandwidth: 125, spreadingFactor: 9 } },
  objectJSON: JSON.stringify({ gpsLocation: { 136: { latitude: lat, longitude: lon } } }),
})

export const chirpStackV4 = ({ lat, lon, rssi, time }) => ({
  time,
  deviceInfo: { deviceName: 'node', devEui: '0101' },
  dr: 3,
  object: {
    messages: [
      [
        { type: 'Longitude', measurementValue: lon },
        { type: 'Latitude', measurementValue: lat },
      ],
    ],
  },
  rxInfo: [{ gatewayId: '0016', rssi, snr: 9, location, metadata: { region_common_name: 'AS923' } }],
  txInfo: { modulation: { lora: { bandwidth: 125_000, spreadingFactor: 9 } } },
})

export const NETWORKS = { thingsStack: (packet) => thingsStack(packet), ttnV2, chirpStackV3, chirpStackV4 }
