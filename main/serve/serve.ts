import { outliveBugs } from '../runtime/outliveBugs'
import { createWorkbench } from '../workbench/createWorkbench'
import { serverHost } from './serverHost'
import { startServer, type Address, type RunningServer } from './startServer'

/** A workbench behind a server. Given a project, it reaches no file outside that project. */
export async function serve(project: string | undefined, address: Address): Promise<RunningServer> {
  const workbench = createWorkbench(serverHost({ confined: project !== undefined }))
  try {
    if (project !== undefined) await workbench.context.project.open(project)
    const server = await startServer(workbench, address)
    outliveBugs((error) => workbench.context.publisher.report(error))
    return {
      urls: server.urls,
      async close() {
        await server.close()
        await workbench.close()
      },
    }
  } catch (error) {
    await workbench.close()
    throw error
  }
}
