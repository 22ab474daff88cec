/** Of a whole project in one file. */
export const ARCHIVE_EXTENSION = 'kagepack'
