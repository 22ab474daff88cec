import { Stethoscope } from 'lucide-react'
import { useEffect, useState } from 'react'
import { sameJson } from '../../common/json'
import {
  describePort,
  describeStatus,
  isGpsdAddress,
  isSimulatedPort,
  isTcpAddress,
  type DeviceStatus,
  type PortInfo,
} from '../../common/radio/devices'
import { useT } from '../appearance'
import { call, useTopic } from '../bridge/workbench'
import { Button } from '../ui/Button'
import { Callout } from '../ui/Callout'
import { Select } from '../ui/choices'
import type { ControlProps } from '../ui/Field'
import { askText } from '../ui/Question'
import { DoctorDialog } from './DoctorDialog'
import './devices.css'

interface PortPickerProps extends ControlProps<string> {
  /** It is for a GNSS receiver and not a radio, so gpsd is offered too. */
  gpsd?: boolean
  /** Further choices, such as going without the device. */
  extras?: { value: string; label: string }[]
}

/** Chooses a serial port from a list that follows what is plugged in, or by its name. Empty is none. */
export function PortPicker({ value, onChange, gpsd, extras = [], ...field }: PortPickerProps) {
  const t = useT()
  const ports = usePorts(!field.disabled)
  const [checking, setChecking] = useState(false)
  const radio = useTopic('radio')
  const hasTcp = radio?.models[radio.profile.driver].tcpPort !== undefined
  const options: { value: string | null; label: string }[] = [
    ...(ports ?? []).map((port) => ({
      value: port.path,
      label: `${port.path}  ${describePort(port)}`.trim(),
    })),
    ...(gpsd ? [{ value: 'gpsd', label: 'gpsd' }] : []),
    ...extras,
  ]
  if (!options.some((option) => option.value === value)) options.unshift({ value, label: unlistedLabel() })
  options.push({ value: null, label: t('transmit.otherPort') })

  function unlistedLabel(): string {
    if (value === '') return t(ports?.length === 0 ? 'transmit.noPorts' : 'transmit.choosePort')
    if (isSimulatedPort(value)) return t('transmit.simulatedPort')
    return !ports || field.disabled || isGpsdAddress(value) || isTcpAddress(value)
      ? value
      : t('transmit.unlistedPort', { port: value })
  }

  async function choose(choice: string | null): Promise<unknown> {
    const text = t(
      gpsd ? 'transmit.portOrGpsdPrompt' : hasTcp ? 'transmit.portOrTcpPrompt' : 'transmit.portPrompt',
    )
    const port = choice ?? (await askText(field.label, text, t('transmit.usePort')))
    return port !== null && onChange(port)
  }

  const isDevice = !extras.some((extra) => extra.value === value)
  const device = value || undefined
  return (
    <>
      <Select<string | null> {...field} options={options} value={value} onChange={choose} />
      {isDevice && (
        <Button
          kind="quiet"
          className="doctor-link"
          icon={Stethoscope}
          disabled={field.disabled}
          onClick={() => setChecking(true)}
        >
          {t(gpsd ? 'doctor.openGnss' : 'doctor.openRadio')}
        </Button>
      )}
      {checking && (
        <DoctorDialog {...(gpsd ? { gnss: device } : { radio: device })} onClose={() => setChecking(false)} />
      )}
    </>
  )
}

const REFRESH_MS = 2000

/** The machine's serial ports, kept up to date while `watching`. Null until the first list arrives. */
function usePorts(watching: boolean): PortInfo[] | null {
  const [ports, setPorts] = useState<PortInfo[] | null>(null)
  useEffect(() => {
    if (!watching) return undefined
    let timer: number | undefined
    let stopped = false
    async function refresh(): Promise<void> {
      // A port can still be typed where the system will not list them.
      const listed = await call('radio.listPorts').catch(() => [])
      if (stopped) return
      // An open menu would flicker if its options were replaced by equal ones.
      setPorts((shown) => (sameJson(shown, listed) ? shown : listed))
      timer = window.setTimeout(() => void refresh(), REFRESH_MS)
    }
    void refresh()
    return () => {
      stopped = true
      clearTimeout(timer)
    }
  }, [watching])
  return ports
}

/** A device's state in a line, or its problem as a callout. */
export function DeviceStatusLine({ status }: { status: DeviceStatus }) {
  const t = useT()
  const text = t.of(describeStatus(status))
  const { state, problem } = status
  if (problem)
    return <Callout level={state === 'lost' || state === 'closed' ? 'error' : 'warning'}>{text}</Callout>
  return (
    <p className={`device-status ${state}`} role="status">
      {text}
    </p>
  )
}
