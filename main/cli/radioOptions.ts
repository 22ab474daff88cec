import { createInterface } from 'node:readline'
import type { Command } from 'commander'
import { z } from 'zod'
import { sameJson } from '../../common/json'
import { notice } from '../../common/messages/Notice'
import { SIGNAL_SETTINGS, takesSetting } from '../../common/radio/RadioModel'
import {
  DEFAULT_PROFILE,
  describeProfile,
  DRIVERS,
  hexId,
  parseHexId,
  parseMeshNodeId,
  RADIO_REGIONS,
  radioProfileSchema,
  type RadioProfile,
  type RadioRole,
} from '../../common/radio/RadioProfile'
import type { Devices } from '../workbench/field/devices/Devices'
import { changeProfile, modelOf, profileProblem } from '../workbench/field/devices/profiles'
import { addFlags, badFlag, fieldFlags, parseFlag, readFlags, type Flag } from './flags'
import { inform, warn } from './terminal'

type RadioFlag = Flag<RadioProfile> & { setting: keyof RadioProfile }

/** Nobody sets a switch faster than this. */
const TYPED_AHEAD_MS = 300
const MODELS = DRIVERS.map((driver) => ({ driver, ...modelOf({ driver }) }))
const OWN_INTERVALS = MODELS.flatMap(({ driver, intervalS }) =>
  intervalS ? `${intervalS} for ${driver}` : [],
)

function field(setting: keyof RadioProfile, usage: string, help: string): RadioFlag {
  return { ...fieldFlags(radioProfileSchema)(setting, usage, help), setting }
}

function id(name: 'panId' | 'transmitterId' | 'receiverId', usage: string, help: string): RadioFlag {
  const read = (text: string, flag: string) => {
    const lowest = name === 'panId' ? 1 : 0
    const value = parseHexId(text, lowest)
    if (value === null) throw badFlag(flag, text, notice('profile.hexId', { lowest: hexId(lowest) }))
    return { [name]: value }
  }
  return { setting: name, usage, help: `${help} (default: ${hexId(DEFAULT_PROFILE[name])})`, read }
}

const FLAGS: RadioFlag[] = [
  {
    setting: 'pattern',
    usage: '--pattern <regex>',
    help: 'read any device that prints an RSSI a line, as in "RSSI=(-?\\d+)"; groups may be named rssi, snr, seq and payload',
    read: (pattern) => ({ pattern, driver: 'pattern' }),
  },
  field('driver', '--driver <name>', DRIVERS.join(', ')),
  field('frequencyMhz', '--frequency <mhz>', 'centre frequency'),
  field('sf', '--sf <n>', 'spreading factor'),
  field('bandwidthKhz', '--bandwidth <khz>', 'bandwidth'),
  field('powerDbm', '--power <dbm>', 'the transmitter’s power'),
  field(
    'intervalS',
    '--interval <seconds>',
    `time between beacons, or between a MeshCore receiver’s requests (default: 1, or ${OWN_INTERVALS.join(', ')})`,
  ),
  field(
    'region',
    '--region <name>',
    `whose limits apply: ${RADIO_REGIONS.join(', ')} (default: jp920, which is ARIB STD-T108)`,
  ),
  id('panId', '--pan-id <hex>', 'ES920LR network'),
  field('networkId', '--network-id <n>', 'REYAX network'),
  id('transmitterId', '--transmitter-id <hex>', 'the transmitter’s node ID'),
  id('receiverId', '--receiver-id <hex>', 'the receiver’s node ID'),
  {
    setting: 'ack',
    usage: '--ack <on|off>',
    help: 'ES920LR: have the receiver acknowledge each beacon (default: off)',
    read: (text, flag) => ({ ack: parseFlag(z.enum(['on', 'off']), flag, text) === 'on' }),
  },
  field(
    'mesh',
    '--mesh <way>',
    'Meshtastic: "walk" with this node and map each node that it hears, or leave it at the "station" and take positions from the walker’s packets (default: walk with --gnss, and station with only --station)',
  ),
  {
    setting: 'meshNode',
    usage: '--mesh-node <id>',
    help: 'Meshtastic: record only this node, such as 28af67cc, or "auto"',
    read: (text, flag) => {
      const meshNode = parseMeshNodeId(text)
      if (meshNode === null && text !== 'auto') throw badFlag(flag, text, notice('mesh.nodeId'))
      return { meshNode }
    },
  },
  field(
    'meshChannel',
    '--mesh-channel <index>',
    'Meshtastic: the beacons’ channel (default: the first private one, or else the primary)',
  ),
  field(
    'baudRate',
    '--baud <rate>',
    'the radio’s serial rate (default: the module’s factory rate, or 115200)',
  ),
]

export const RADIO_FLAG_NAMES = FLAGS.map(({ usage }) => usage.split(' ')[0]!)

export interface RadioFlags {
  radio: string
}

/** Adds `--radio` and the options of the radio profile. A command with another source of packets makes it `optional`. */
export function addRadioOptions(command: Command, role: RadioRole, { optional = false } = {}): Command {
  const help = `the radio’s serial port (see "kagemap ports"), tcp://HOST[:PORT] for a mesh node, or simulated:${role}`
  if (optional) command.option('--radio <port>', help)
  else command.requiredOption('--radio <port>', help)
  return addFlags(
    command,
    FLAGS.filter(({ setting }) => MODELS.some((model) => takesSetting(model, setting, role))),
  )
}

/** `base` with the flags applied. It warns where they force a setting that they do not name to move. */
export function profileOf(
  flags: Partial<RadioFlags> & { station?: unknown; gnss?: unknown },
  base = DEFAULT_PROFILE,
): RadioProfile {
  const change = readFlags(FLAGS, flags)
  const profile = changeProfile(base, change)
  const model = modelOf(profile)
  for (const { setting, usage } of FLAGS) {
    if (!(setting in change) || takesSetting(model, setting)) continue
    const flag = usage.split(' ')[0]!
    const isTheNodes = model.signal === 'own' && [...SIGNAL_SETTINGS, 'region'].includes(setting)
    warn(
      isTheNodes
        ? notice('radio.ownSettings', { flag, module: model.name })
        : notice('radio.unusedFlag', { flag, driver: profile.driver }),
    )
  }
  if (takesSetting(model, 'mesh'))
    profile.mesh = change.mesh ?? (flags.gnss ? 'walk' : flags.station ? 'station' : profile.mesh)
  const [asked, used] = [describeProfile({ ...base, ...change }), describeProfile(profile)]
  if (!profileProblem(profile) && !sameJson(asked, used)) warn(notice('profile.adjusted', { asked, used }))
  return profile
}

/**
 * Lets the user answer a radio's set-up with Enter. What was typed before a question is not an answer to it, but a
 * pipe's lines are used in turn. Standard input is left alone until a radio asks.
 */
export function answerFromTerminal(devices: Devices): void {
  const { stdin } = process
  let question: { port: string; askedAt: number } | null = null
  let input: { lines: number; ended: boolean } | undefined

  function answer(): void {
    if (!question || !input) return
    if (input.lines > 0) {
      input.lines--
      void devices.answer(question.port, true)
    } else if (input.ended) warn(notice('radio.noKeyboard'))
  }

  function listen(): NonNullable<typeof input> {
    const read = { lines: 0, ended: false }
    createInterface({ input: stdin })
      .on('line', () => {
        if (!stdin.isTTY || (question && performance.now() - question.askedAt > TYPED_AHEAD_MS)) read.lines++
        answer()
      })
      .on('close', () => {
        read.ended = true
        answer()
      })
    // It must not keep a finished command alive. A file has no such method, and ends by itself.
    if (typeof stdin.unref === 'function') stdin.unref()
    return read
  }

  devices.prompts.add((prompt) => {
    question = prompt && { port: prompt.port, askedAt: performance.now() }
    if (!question) return
    input ??= listen()
    // Once the status, which is the question, has been printed.
    queueMicrotask(() => {
      inform(notice('radio.pressEnter'))
      answer()
    })
  })
}
