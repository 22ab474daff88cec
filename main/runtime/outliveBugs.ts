/**
 * Keeps the process going after an error that nothing caught, because it may be logging packets. Node would
 * end it, and Electron would block it with a dialog.
 */
export function outliveBugs(report: (error: Error) => void): void {
  process.on('uncaughtException', (error) => {
    console.error(error)
    report(error)
  })
}
