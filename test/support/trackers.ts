const NOW_S = Date.parse('2025-05-01T01:00:00Z') / 1000
const [lat, lon] = [35.001, 136.001]
const senseCap = (ageS) => ({
  messages: [
    [
      { type: 'Longitude', measurementValue: lon, timestamp: (NOW_S - ageS) * 1000 },
      { type: 'Latitude', measurementValue: lat, timestamp: (NOW_S - ageS) * 1000 },
    ],
  ],
})
const dragino = { Location: `${lat},${lon}`, Latitude: lat }

/** Invented output in the layout of each maker's decoder: a fix at 35.001, 136.001 that is fresh, and one that is old. */
export const TRACKERS = [
  ['SenseCAP T1000', senseCap(40), senseCap(3600)],
  [
    'Digital Matter Oyster',
    { fixFailed: false, latitudeDeg: lat, longitudeDeg: lon },
    { fixFailed: true, cached: { latitudeDeg: lat, longitudeDeg: lon } },
  ],
  [
    'Digital Matter, with the old fix not nested',
    { fixFailed: false, latitudeDeg: lat, longitudeDeg: lon },
    { fixFailed: true, latitudeDeg: lat, longitudeDeg: lon },
  ],
  [
    'Digital Matter G62',
    { GpsCurrent: true, latitudeDeg: lat, longitudeDeg: lon },
    { GpsCurrent: false, latitudeDeg: lat, longitudeDeg: lon },
  ],
  [
    'Dragino TrackerD',
    { LON: 'ON', ...dragino, Longitud: lon },
    { ...dragino, Date: '2025:4:30', Time: '9:5:0' },
  ],
  [
    'Milesight AT101',
    { latitude: lat, longitude: lon, position: 'normal' },
    { history: [{ timestamp: NOW_S - 60, longitude: lon, latitude: lat }] },
  ],
  [
    'RAK, in Cayenne LPP',
    { gps_10: { latitude: lat, longitude: lon, altitude: 12 } },
    { gps_10: { latitude: 0, longitude: 0, altitude: 0 } },
  ],
]

export const trackerUplink = (decoded_payload, rssi) => ({
  end_device_ids: { device_id: 'walker' },
  received_at: new Date(NOW_S * 1000).toISOString(),
  uplink_message: { decoded_payload, rx_metadata: [{ gateway_ids: { gateway_id: 'roof' }, rssi, snr: 7 }] },
})
