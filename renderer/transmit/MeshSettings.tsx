import { beaconChannel, meshNodeId, parseMeshNodeId, type MeshNode } from '../../common/radio/MeshNode'
import { MESH_WAYS, type RadioProfile } from '../../common/radio/RadioProfile'
import { useT } from '../appearance'
import { call } from '../bridge/workbench'
import { Select } from '../ui/choices'
import { Facts } from '../ui/layout'
import { TextField } from '../ui/TextField'
import { profileControl, type ProfileProps } from './MoreSettings'

const CHANNELS = [0, 1, 2, 3, 4, 5, 6, 7]

/** The part of the profile that is peculiar to Meshtastic. The node itself decides the signal. */
export function MeshSettings(props: ProfileProps) {
  const t = useT()
  const control = profileControl(props)
  const { mesh, meshNode } = props.profile
  if (props.role === 'transmitter') {
    const options = [
      { value: null, label: t('mesh.firstPrivate') },
      ...CHANNELS.map((value) => ({ value, label: String(value) })),
    ]
    return (
      <>
        <p className="hint">{t('mesh.settingsHint')}</p>
        <Select label={t('mesh.channel')} options={options} {...control('meshChannel')} />
      </>
    )
  }
  return (
    <TextField
      label={t(mesh === 'walk' ? 'mesh.onlyNode' : 'mesh.walkerNode')}
      placeholder={t(mesh === 'walk' ? 'mesh.everyNode' : 'mesh.automatic')}
      disabled={props.disabled}
      value={meshNode === null ? '' : meshNodeId(meshNode)}
      check={(text) => (text.trim() !== '' && parseMeshNodeId(text) === null ? t('mesh.nodeId') : null)}
      onChange={(text) => control('meshNode').onChange(parseMeshNodeId(text))}
    />
  )
}

/** Whether the receiving node walks or stays, which decides where positions come from. */
export function MeshWay({ mesh }: Pick<RadioProfile, 'mesh'>) {
  const t = useT()
  return (
    <>
      <Select
        label={t('mesh.way')}
        layout="stacked"
        options={MESH_WAYS.map((value) => ({ value, label: t(`mesh.way.${value}`) }))}
        value={mesh}
        onChange={(way) => call('radio.setProfile', { mesh: way })}
      />
      <p className="hint">{t(`mesh.wayHint.${mesh}`)}</p>
    </>
  )
}

/** What a node has said of itself. */
export function NodeFacts({ node, profile }: { node: MeshNode; profile: RadioProfile }) {
  const t = useT()
  const channel = beaconChannel(node, profile.meshChannel)
  const rows: [string, string | undefined][] = [
    [t('mesh.node'), `${node.name} ${node.id}`],
    [t('mesh.firmware'), node.firmware],
    [t('mesh.region'), node.region?.name],
    [t('mesh.preset'), node.preset],
    [
      t('mesh.channel'),
      channel &&
        t(channel.isPublic ? 'mesh.public' : 'mesh.private', { index: channel.index, name: channel.name }),
    ],
  ]
  return <Facts rows={rows.filter(([, value]) => value)} />
}
