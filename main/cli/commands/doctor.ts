import type { Command } from 'commander'
import { z } from 'zod'
import { notice } from '../../../common/messages/Notice'
import { translate } from '../../../common/messages/translate'
import { noticeOf } from '../../../common/messages/UserError'
import type { DoctorFinding } from '../../../common/radio/devices'
import { readBytes, unusedPath, writeAtomically } from '../../runtime/files'
import { parseFlag } from '../flags'
import { alongside, warnIdle, without } from '../idleFlags'
import {
  addRadioOptions,
  answerFromTerminal,
  profileOf,
  RADIO_FLAG_NAMES,
  type RadioFlags,
} from '../radioOptions'
import { inform, printJson, printText, showStatus } from '../terminal'

const HELP = `
Nothing is transmitted: the radio is set up as "kagemap log" would set it, and listened to.
The transcript holds what the devices said, with keys, positions and other people's messages taken
out. Attach it when you report a fault. The exit status is 1 if any check failed.

Examples:
  kagemap doctor
  kagemap doctor --radio COM3 --gnss COM4
  kagemap doctor --driver meshtastic --radio tcp://192.168.1.20 --listen 120`

type Flags = Partial<RadioFlags> & {
  gnss?: string
  listen: string
  out?: string
  replay?: string
  json?: boolean
}

export function define(command: Command): void {
  addRadioOptions(command, 'receiver', { optional: true })
    .summary('check the install, the ports, a radio and a GNSS receiver')
    .description(
      'Check the install, the ports and the devices that you name, say what to do, and save a transcript.',
    )
    .option('--gnss <port>', 'the GNSS receiver’s serial port, gpsd, or tcp://HOST:PORT')
    .option('--listen <seconds>', 'how long to listen to each device', '5')
    .option(
      '--out <file>',
      'where to save the transcript (default: in the current folder, if a device is named)',
    )
    .option('--replay <file>', 'instead, put a transcript through the drivers again')
    .option('--json', 'print {findings: [{part, verdict, message}], transcript} as JSON')
    .addHelpText('after', HELP)
    .action(async (flags: Flags) => {
      const names = command.options
        .map(({ long }) => long!)
        .filter((name) => name !== '--json' && name !== '--replay')
      if (flags.replay !== undefined) warnIdle(command, names, alongside('--replay'))
      else if (flags.radio === undefined) warnIdle(command, RADIO_FLAG_NAMES, without('--radio'))
      const { findings, path } =
        flags.replay === undefined ? await examine(flags) : await replay(flags.replay)
      if (flags.json) {
        printJson({
          findings: findings.map((each) => ({ ...each, message: translate(each.message, 'cli') })),
          transcript: path,
        })
      } else {
        printText(
          ...findings.map(({ part, verdict, message }) =>
            notice('doctor.line', { verdict: verdict.padEnd(7), part: part.padEnd(7), message }),
          ),
        )
        if (path) inform(notice('doctor.savedAt', { path }))
        if (!flags.replay && !flags.radio && !flags.gnss) inform(notice('doctor.nameDevices'))
      }
      if (findings.some(({ verdict }) => verdict === 'failed')) process.exitCode = 1
    })
}

async function examine(flags: Flags): Promise<{ findings: DoctorFinding[]; path: string | null }> {
  const { radio, gnss, out } = flags
  const { Devices } = await import('../../workbench/field/devices/Devices')
  const { runDoctor } = await import('../../workbench/field/doctor/runDoctor')
  const { transcriptFile } = await import('../../workbench/field/doctor/transcriptFormat')
  const listenMs = 1000 * parseFlag(z.number().min(0.1).max(600), '--listen', flags.listen)
  const profile = profileOf(flags)
  const namesDevice = radio !== undefined || gnss !== undefined
  if (namesDevice && !flags.json) inform(notice('doctor.checking'))
  const devices = new Devices()
  devices.prompts.add((prompt) => prompt && showStatus(prompt))
  answerFromTerminal(devices)
  try {
    const { findings, transcript } = await runDoctor(devices, { radio, gnss, profile, listenMs })
    if (!namesDevice && out === undefined) return { findings, path: null }
    const { name, bytes } = transcriptFile(transcript)
    const path = out ?? unusedPath(name)
    try {
      await writeAtomically(path, bytes)
      return { findings, path }
    } catch (error) {
      // The findings are still worth having.
      return {
        findings: [...findings, { part: 'install', verdict: 'failed', message: noticeOf(error) }],
        path: null,
      }
    }
  } finally {
    devices.close()
  }
}

async function replay(path: string): Promise<{ findings: DoctorFinding[]; path: null }> {
  const { replayTranscript } = await import('../../workbench/field/doctor/runDoctor')
  const { parseTranscript } = await import('../../workbench/field/doctor/transcriptFormat')
  return { findings: await replayTranscript(parseTranscript(await readBytes(path), path)), path: null }
}
