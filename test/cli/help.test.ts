import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { kagemap } from '../support/cli'

const COMMANDS = readdirSync('main/cli/commands').map((file) => file.replace('.ts', ''))

test('every command is listed in the help and in the manual', async () => {
  const { stdout } = await kagemap('--help')
  const manual = readFileSync('docs/cli.md', 'utf8')
  expect(COMMANDS.filter((name) => !stdout.includes(`\n  ${name} `))).toEqual([])
  expect(COMMANDS.filter((name) => !manual.includes(`\`${name}`))).toEqual([])
})

test('a mistyped command is refused with the nearest one', async () => {
  const { code, stdout, stderr } = await kagemap('perdict')
  expect([code, stdout]).toEqual([1, ''])
  expect(stderr).toContain('Did you mean predict?')
})

test('control codes in an error do not reach the terminal', async () => {
  const { stderr } = await kagemap('fit', 'gone\x1b[2J.csv')
  expect(stderr).toContain('"gone\uFFFD[2J.csv" does not exist')
})

test('a command’s own options come first in its help, which leaves out those that it has no use for', async () => {
  expect((await kagemap('map', '--help')).stdout).toMatch(/--layer[^]*--dpi[^]*--station [^]*--columns/)
  expect((await kagemap('fit', '--help')).stdout).not.toContain('--tx-power')
})
