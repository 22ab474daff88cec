import { z } from 'zod'

/** Whether a path with `/` separators stays inside the folder it is relative to, on every system. */
export function staysInside(path: string): boolean {
  // Windows drops trailing dots and spaces from a name, so ".. " is as good as "..".
  return !/[\\:\0]/.test(path) && path.split('/').every((part) => !/^[. ]*$/.test(part))
}

/** A file of a project, relative to the project's folder. */
export const projectPathSchema = z.string().refine(staysInside, 'the path must stay inside the project')
