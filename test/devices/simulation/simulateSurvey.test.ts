import { expect, test } from 'vitest'
import { LocalFrame } from '../../../common/geo/LocalFrame'
import { BEHIND_LIBRARY, BUILDINGS, isOn, STATION, toCampus } from '../../../main/devices/simulation/campus'
import { buildingLossDb } from '../../../main/devices/simulation/CampusField'
import { SENSITIVITY_DBM, simulateSurvey } from '../../../main/devices/simulation/simulateSurvey'
import { alongRoute, ROUTE_LENGTH_M } from '../../../main/devices/simulation/Walker'

const { beacons, field } = simulateSurvey()
const received = beacons.filter(({ rssi }) => rssi !== null)
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length

test('a seed repeats its survey, and another seed gives another', () => {
  expect(simulateSurvey().beacons).toEqual(beacons)
  expect(simulateSurvey(2).field.rssiAt(beacons[0])).not.toBeCloseTo(field.rssiAt(beacons[0]), 1)
})

test('the route goes through no building', () => {
  const points = Array.from({ length: ROUTE_LENGTH_M }, (_, metre) => alongRoute(metre))
  expect(points.filter((point) => BUILDINGS.some((building) => isOn(building, point)))).toEqual([])
})

test('the library shadows the lawn behind it and not the road before it', () => {
  expect(buildingLossDb([200, 170])).toBeGreaterThan(12)
  expect(buildingLossDb([90, 70])).toBe(0)
})

test('packets scatter about the true field without bias, and only weak ones are lost', () => {
  const strong = received.filter((beacon) => field.rssiAt(beacon) > -115)
  expect(Math.abs(mean(strong.map((beacon) => beacon.rssi - field.rssiAt(beacon))))).toBeLessThan(0.2)
  const lost = beacons.filter(({ rssi }) => rssi === null)
  expect(lost.length).toBeGreaterThan(100)
  expect(mean(lost.map((beacon) => field.rssiAt(beacon)))).toBeLessThan(SENSITIVITY_DBM + 5)
})

test('the thesis preset keeps over 350 cells, over 25 of them behind the library', () => {
  const frame = new LocalFrame(STATION)
  const cells = new Map()
  for (const beacon of received) {
    const key = frame
      .toLocal(beacon.lat, beacon.lon)
      .map((metres) => Math.floor(metres / 10))
      .join()
    cells.set(key, [...(cells.get(key) ?? []), beacon])
  }
  const kept = [...cells.values()].filter((packets) => packets.length >= 10)
  expect(kept.length).toBeGreaterThan(350)
  expect(kept.filter(([first]) => isOn(BEHIND_LIBRARY, toCampus(first))).length).toBeGreaterThan(25)
})
