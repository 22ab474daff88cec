import type { ModelSettings } from '../../../common/stored/model'
import { call } from '../../bridge/workbench'

/** `auto` chooses its own covariance, so the map follows these settings only under the thesis method. */
export function setVariogram(patch: Partial<ModelSettings>): Promise<void> {
  return call('project.setModel', { ...patch, method: 'thesis' })
}
