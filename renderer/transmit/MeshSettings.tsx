import { takesSetting, type NodeReport } from '../../common/radio/RadioModel'
import { MESH_WAYS, meshNodeId, parseMeshNodeId, type RadioProfile } from '../../common/radio/RadioProfile'
import { useT } from '../appearance'
import { call } from '../bridge/workbench'
import { Select } from '../ui/choices'
import { Facts } from '../ui/layout'
import { TextField } from '../ui/TextField'
import { profileControl, type ProfileProps } from './MoreSettings'

const CHANNELS = [0, 1, 2, 3, 4, 5, 6, 7]

/** The settings of a mesh node, for a radio that takes them. */
export function MeshSettings(props: ProfileProps) {
  const t = useT()
  const control = profileControl(props)
  const { mesh, meshNode } = props.profile
  if (takesSetting(props.model, 'meshChannel', props.role)) {
    const options = [
      { value: null, label: t('mesh.firstPrivate') },
      ...CHANNELS.map((value) => ({ value, label: String(value) })),
    ]
    return <Select label={t('mesh.channel')} options={options} {...control('meshChannel')} />
  }
  if (!takesSetting(props.model, 'meshNode', props.role)) return null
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
export function NodeFacts({ node }: { node: NodeReport }) {
  const t = useT()
  return <Facts rows={node.facts.map(([label, value]) => [t.of(label), t.of(value)])} />
}
