export type InTurn = <Result>(work: () => Promise<Result>) => Promise<Result>

/** A queue. Files dropped together would otherwise each find no project open, and each make one. */
export function oneAtATime(): InTurn {
  let last: Promise<unknown> = Promise.resolve()
  return (work) => {
    const result = last.then(work)
    last = result.catch(() => {})
    return result
  }
}
