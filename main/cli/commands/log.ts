import { Option, type Command } from 'commander'
import { alongside, warnIdle, without } from '../idleFlags'
import { addRadioOptions, RADIO_FLAG_NAMES } from '../radioOptions'
import type { LogFlags } from '../log/requestOf'

const HELP = `
The radio defaults match those of "kagemap transmit". An existing project supplies its own radio settings.
Each packet is on the disk as it arrives, and other commands can read the project while it grows.
The MQTT password or API key is read from the environment variable KAGEMAP_MQTT_PASSWORD.

Examples:
  kagemap log --radio COM4 --gnss COM5 --out campus --station 34.7461,136.5228
  kagemap log --radio /dev/ttyUSB0 --gnss gpsd --out campus --resume
  kagemap log --radio simulated:receiver --gnss simulated:gnss --out trial
  kagemap log --driver meshtastic --radio COM4 --gnss tcp://192.168.1.20:11123 --out mesh
  kagemap log --driver meshtastic --mesh station --radio tcp://192.168.1.30 --out roof
  kagemap log --mqtt mqtts://au1.cloud.thethings.network --topic "v3/APP@ttn/devices/+/up" --out town
  kagemap log --mqtt mqtt://localhost --topic "application/+/device/+/event/up" --out farm`

export function define(command: Command): void {
  addRadioOptions(command, 'receiver', { optional: true })
    .summary('record packets with their positions until Ctrl-C')
    .description('Record every packet with its time and GNSS position into a project, until Ctrl-C.')
    .option(
      '--mqtt <url>',
      'take LoRaWAN uplinks from mqtts://HOST[:PORT], mqtt://HOST[:PORT] or simulated:mqtt, in place of a radio',
    )
    .option('--topic <filter>', 'MQTT: the topic of the uplinks')
    .option('--mqtt-user <name>', 'MQTT: the user (default: the one in the URL, or in a topic v3/USER/…)')
    .option('--mqtt-ca <file>', 'MQTT: the certificate authority to trust, in place of the usual ones')
    .option('--device <name>', 'MQTT: whose uplinks to map, where the topic has several devices')
    // Unknown to the parser, these would be quoted in its error, password and all.
    .addOption(new Option('--mqtt-password <text>').hideHelp())
    .addOption(new Option('--password <text>').hideHelp())
    .option(
      '--gnss <port>',
      'the GNSS receiver’s serial port, gpsd, gpsd://HOST:PORT, a phone’s tcp://HOST:PORT or simulated:gnss (not needed with --mqtt or --mesh station)',
    )
    .option('--gnss-baud <rate>', 'the GNSS receiver’s serial rate (default: detected)')
    .requiredOption('--out <project>', 'the project folder to create, or to add a survey to')
    .option('--station <lat,lon>', 'where the transmitter stands, which a map needs')
    .option('--name <text>', 'the new survey’s name (default: the date and time)')
    .option('--resume', 'add to the project’s latest recorded survey, if it has one')
    .addHelpText('after', HELP)
    .action(async (flags: LogFlags) => {
      if (flags.mqtt !== undefined) warnIdle(command, RADIO_FLAG_NAMES, alongside('--mqtt'))
      if (flags.gnss === undefined) warnIdle(command, ['--gnss-baud'], without('--gnss'))
      await (await import('../log/runLog')).runLog(flags)
    })
}
