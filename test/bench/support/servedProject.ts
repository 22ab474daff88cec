import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { WebSocket } from 'ws'
import { WireClient } from '../../../common/bridge/WireClient'
import { Project } from '../../../main/survey/project/Project'
import { addSurveyFile } from '../../../main/workbench/project/importing/addSurveyFile'
import { benchFolder, CLI } from './measure'

/** Makes a project of one survey in a home of its own. */
export async function projectOf(bytes, station, method) {
  const home = benchFolder()
  const project = await Project.create(join(home, 'project'))
  await addSurveyFile(project, { name: 'survey.csv', bytes })
  await project.update((draft) => {
    draft.station = station
    draft.model.method = method
  })
  return { home, folder: project.folder }
}

/** Serves a project, and returns once its first map is complete. `openingMs` runs from when the server listens. */
export async function serve({ home, folder }) {
  const env = { ...process.env, KAGEMAP_HOME: home }
  const start = performance.now()
  const server = spawn(process.execPath, [CLI, 'serve', folder, '--port', '0'], {
    env,
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const kill = () => server.kill()
  process.on('exit', kill)
  const url = new URL((await once(createInterface(server.stdout), 'line'))[0])
  const startingMs = performance.now() - start
  const socket = new WebSocket(`ws://${url.host}/bridge${url.search}`)
  const bridge = new WireClient((message) => socket.send(message))
  socket.on('message', (message) => bridge.receive(message))

  let waiting = []
  bridge.subscribe(({ topic, value }) => {
    if (topic === 'model' && value.status === 'failed') throw new Error(value.reason.key)
    if (topic !== 'surface' || !value) return
    for (const { withSd, arrived } of waiting) if (value.sd || !withSd) arrived(performance.now())
    waiting = waiting.filter(({ withSd }) => withSd && !value.sd)
  })
  const nextSurface = (withSd) => new Promise<number>((arrived) => waiting.push({ withSd, arrived }))
  const openingMs = (await nextSurface(true)) - start - startingMs

  async function close() {
    socket.close()
    process.off('exit', kill)
    kill()
    await once(server, 'exit')
  }
  return { url, bridge, nextSurface, close, startingMs, openingMs }
}
