import type { Command } from 'commander'

export function define(command: Command): void {
  command
    .description('write a simulated survey as a project')
    .requiredOption('--project <dir>', 'a new or empty folder')
    .action(async ({ project }: { project: string }) => {
      const { writeExample } = await import('../../workbench/example/writeExample')
      console.log((await writeExample(project)).folder)
    })
}
