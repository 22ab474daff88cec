import { expect, test } from 'vitest'
import { openExample } from '../../main/workbench/project/examples/openExample'
import { startWorkbench } from '../support/workbench'

test.each([
  ['example', ['']],
  ['town', ['役場', '学校', '給水塔', '車庫', '診療所']],
])(
  'a Japanese copy of the %s has no English name, and still says that it is simulated',
  async (example, names) => {
    const { context } = startWorkbench()
    await openExample(context.project, example, 'ja')
    const { manifest } = context.project.require()
    expect(JSON.stringify(manifest).match(/"name":"[^"]*[a-z][^"]*"/g)).toBeNull()
    for (const { name } of [manifest, ...manifest.surveys]) expect(name).toContain('模擬')
    const { stations } = await context.studies.current()
    expect(stations.map(({ name }) => name).sort()).toEqual(names.sort())
    expect(stations.filter(({ planned }) => planned)).toEqual([])
  },
)
