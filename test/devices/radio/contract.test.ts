import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { Random } from '../../../common/maths/random'
import { translate } from '../../../common/messages/translate'
import { beaconPayload } from '../../../common/radio/beacon'
import { SIMULATED_PORTS } from '../../../common/radio/devices'
import { DEFAULT_PROFILE, DRIVERS } from '../../../common/radio/RadioProfile'
import { Simulation } from '../../../main/devices/emulator/Simulation'
import { changeProfile, DRIVER_OF } from '../../../main/devices/radio/drivers'
import { systemPorts } from '../../../main/devices/serial/SerialLink'
import { STATION } from '../../../main/devices/simulation/campus'
import { Devices } from '../../../main/workbench/field/devices/Devices'
import { replayTranscript, runDoctor } from '../../../main/workbench/field/doctor/runDoctor'
import { parseTranscript, transcriptFile } from '../../../main/workbench/field/doctor/transcriptFormat'
import {
  openRadio,
  pass,
  portsWith,
  scriptedDevice,
  settled,
  until,
  virtualTime,
} from '../../support/devices'
import { bytesOf } from '../../support/meshtastic'
import { ptyTest, simulatedPtys } from '../../support/pty'

const profileOf = (driver) => changeProfile(DEFAULT_PROFILE, { driver, sf: 7 })
const isBeacon = ({ payload }) => payload.startsWith('K')
const verdictsOf = (findings) =>
  findings.filter(({ part }) => part === 'radio').map(({ verdict, message }) => `${verdict} ${message.key}`)

describe.each(DRIVERS)('%s', (driver) => {
  const { model } = DRIVER_OF[driver]
  const profile = profileOf(driver)

  ptyTest(
    'on ptys, factory-fresh radios carry each beacon at its true level, also after a pulled cable',
    async () => {
      const { paths, ptys, simulation, transmissions } = await simulatedPtys({
        radios: profile,
        speed: 20,
        station: false,
      })
      // The walker stays by the station, where nothing is lost.
      Object.defineProperty(simulation.air, 'place', { get: () => STATION, set() {} })
      const open = (role) => openRadio(systemPorts, { ...profile, role, port: paths[role] })
      const [{ radio, packets, statuses }, sender] = await Promise.all([
        open('receiver'),
        model.receiveOnly || open('transmitter'),
      ])
      await Promise.all([radio.ready, sender.radio?.ready])
      // A device that is never written to is ready before its pty has noticed, and a node's first rush is left out.
      await expect.poll(() => simulation.isOpen('receiver')).toBe(true)
      if (model.onMesh) await sleep(200)
      let seq = 0
      async function carryBeacon() {
        if (model.receiveOnly) simulation.radios.sendBuiltIn()
        else {
          const { outcome } = await sender.radio.send(beaconPayload({ run: 'QXZA', seq: seq++ }), 60)
          expect(model.queues ? ['sent', 'queued'] : ['sent']).toContain(outcome)
        }
      }

      for (let beacon = 0; beacon < 2; beacon++) await carryBeacon()
      const levels = (list) =>
        list.filter(({ payload }) => model.receiveOnly || isBeacon({ payload })).map(({ rssi }) => rssi)
      await expect.poll(() => levels(packets)).toHaveLength(2)
      expect(levels(packets)).toEqual(levels(transmissions))

      ptys.unplug('receiver')
      await expect.poll(() => radio.status.state).toBe('lost')
      await ptys.plug('receiver')
      await expect
        .poll(async () => {
          if (radio.status.state === 'ready') await carryBeacon()
          return levels(packets).length
        })
        .toBeGreaterThan(2)
      expect(statuses.filter(({ state }) => state === 'closed')).toEqual([])
    },
  )

  test('the doctor passes it without transmitting, and its transcript replays to the same verdicts', async () => {
    for (const station of [false, true]) {
      const devices = new Devices(undefined, { station })
      const onAir = []
      devices.simulation.air.transmissions.add((transmission) => onAir.push(transmission))
      devices.listPorts = async () => []
      await import('serialport')
      virtualTime()
      const request = { radio: SIMULATED_PORTS.receiver, profile, listenMs: 60_000 }
      const { findings, transcript } = await settled(runDoctor(devices, request))
      devices.close()
      expect(verdictsOf(findings)[0]).toBe('ok device.ready')
      expect([onAir.length > 0, verdictsOf(findings).includes('ok doctor.heard')]).toEqual([station, station])
      const saved = parseTranscript(transcriptFile(transcript).bytes, 'transcript')
      expect(verdictsOf(await settled(replayTranscript(saved)))).toEqual(verdictsOf(findings))
    }
  })

  test('random bytes give no packet and no crash', async () => {
    virtualTime()
    const simulation = new Simulation({ radios: profile, station: false })
    const { radio, packets } = await openRadio(simulation, {
      ...profile,
      listenOnly: true,
      port: SIMULATED_PORTS.receiver,
    })
    await settled(radio.ready)
    const random = new Random(7)
    for (let chunk = 0; chunk < 200; chunk++) {
      const bytes = Array.from({ length: 40 }, () => random.below(256))
      simulation.devices.receiver.output.emit(String.fromCharCode(...bytes))
      await pass(100)
    }
    expect(packets).toEqual([])
    simulation.close()
  })
})

/** What a driver says of another make's radio that is switched on as its port opens, at any baud rate. */
async function complaintOf(chosen, attached) {
  const simulation = new Simulation({ radios: profileOf(attached) })
  const device = simulation.devices.receiver
  const ports = portsWith(device)
  const open = (path) => ports.open(path, { baudRate: null })
  const { radio } = await openRadio({ ...ports, open }, profileOf(chosen))
  await until(() => radio.status.state !== 'connecting')
  simulation.close()
  return translate(radio.status.problem, 'cli')
}

const TALKERS = ['es920lr', 'rylr896', 'wio-e5', 'rak3172', 'meshtastic']

// A Wio-E5 speaks only after a line end, which Meshtastic's protocol never sends.
const PAIRS = TALKERS.flatMap((chosen) => TALKERS.map((attached) => [chosen, attached])).filter(
  ([chosen, attached]) => chosen !== attached && `${chosen} ${attached}` !== 'meshtastic wio-e5',
)

test.each(PAIRS)('with %s chosen, a %s is named', async (chosen, attached) => {
  virtualTime()
  expect(await complaintOf(chosen, attached)).toMatch(`answers as ${DRIVER_OF[attached].model.name}`)
})

test.each([
  ['es920lr', 'meshcore'],
  ['wio-e5', 'e220-jp'],
])('with %s chosen, a %s is named by its binary frames', async (chosen, attached) => {
  virtualTime()
  const said = { meshcore: bytesOf('3E 13 00 88 E3 90 2E 00 92 16'), 'e220-jp': bytesOf('FF FF FF') }[
    attached
  ]
  const device = scriptedDevice(() => said, DRIVER_OF[attached].baudRate)
  const { radio } = await openRadio(portsWith(device), profileOf(chosen))
  await expect(settled(radio.ready)).rejects.toThrow(`answers as ${DRIVER_OF[attached].model.name}`)
})
