import { desktopMessages } from './hosts/desktop'
import { serveMessages } from './hosts/serve'

export const hostsMessages = { ...desktopMessages, ...serveMessages }
