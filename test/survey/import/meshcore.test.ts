import { expect, test } from 'vitest'
import { expectWalk, lines, read, WALK } from './helpers'

const RX_HEADER = 'timestamp,repeater_id,snr,rssi,path_length,header,latitude,longitude,path_hops'
const reception = ({ time, seq, rssi, lat, lon }, header = '0x15', hops = 2) =>
  `${time.replace('Z', '125')},${['e4a1', '3023', '1E05'][seq % 3]},5.75,${rssi},${hops},${header},${lat},${lon},FBC2|3023`

test('MeshMapper’s repeaters are stations, and no two of their packets are one transmission', () => {
  const survey = read(lines(RX_HEADER, (packet) => reception(packet)))
  expectWalk(survey)
  expect([survey.heardBy, survey.packets.packet, survey.losses]).toEqual([
    'E4A1 (4), 3023 (4), 1E05 (4)',
    undefined,
    null,
  ])
  expect(survey.said).not.toMatch('one byte')
  expect(
    read(
      lines(RX_HEADER, (packet) => reception(packet)),
      survey.resolved,
    ).heardBy,
  ).toBe(survey.heardBy)
})

test('a packet that is no flood, or has no hop, was not heard from the repeater that it names', () => {
  const survey = read(
    lines(RX_HEADER, (packet) => [
      reception(packet),
      reception(packet, '0x16'),
      reception(packet, '0x11', 0),
    ]),
  )
  expectWalk(survey)
  expect(survey.said).toMatch(/24 .*relayed/)
})

test('of MeshMapper’s whole log the receptions are read, and what is left out or ambiguous is said', () => {
  const { time, lat, lon } = WALK[0]
  const sent = `--- TX Log ---\ntimestamp,latitude,longitude,power,events\n${time},${lat},${lon},0.3,4e(5.25),b7(1.00)\n\n`
  const found = `\n--- DISC Log ---\ntimestamp,latitude,longitude,noisefloor,node_count,nodes\n${time},${lat},${lon},-110,1,77(R)(5.25)\n`
  const heard = `--- RX Log ---\n${lines(RX_HEADER, (packet) => reception(packet)).replaceAll('e4a1', 'e4')}`
  const survey = read(sent + heard + found)
  expectWalk(survey)
  expect(survey.said).toMatch(/2 entries outside[^]*one byte/)
  expect(() => read(sent + found)).toThrow('no RX entries')
})

test('MeshCore Wardrive’s repeaters have the names that a capture gives them, and a failed ping is no loss', () => {
  const paths = ['aabbccdd', 'AABBCCDD00112233', '0011223344556677']
  const survey = read(
    lines('id,lat,lon,timestamp,geohash,rssi,snr,pingSuccess,path', ({ seq, lat, lon, time, rssi }) => [
      `${seq}_a,${lat},${lon},${time},xn1b2c3d,${rssi},7,true,${paths[seq % 3]}`,
      `${seq}_b,${lat},${lon},${time},xn1b2c3d,,,${seq % 2 ? 'false' : ''},`,
    ]),
  )
  expectWalk(survey)
  expect([survey.heardBy, survey.losses]).toEqual(['AABBCCDD (8), 00112233 (4)', null])
  expect(survey.said).toMatch('not counted as losses')
})
