import { workerData } from 'node:worker_threads'
import { JobBoard } from './JobBoard'
import { instantiate } from './Kernels'

export interface HelperData {
  module: WebAssembly.Module
  memory: WebAssembly.Memory
  slots: Int32Array<SharedArrayBuffer>
  thread: number
}

const { module, memory, slots, thread } = workerData as HelperData
const kernels = instantiate(module, memory)
const board = new JobBoard(slots)

for (;;) {
  board.waitForWork()
  for (let item; (item = board.claim()) !== null;) board.perform(item, kernels, thread)
}
