/** A station, its signal, and the shadow that a building casts in it. */
export function Logo({ size = 22 }: { size?: number }) {
  return (
    <svg
      width={size}
      height={size}
      viewBox="0 0 32 32"
      aria-hidden
      style={{ flex: 'none', borderRadius: '22%' }}
    >
      <rect width="32" height="32" fill="#2c728e" />
      <circle cx="8" cy="24" r="22" fill="#28ae80" />
      <circle cx="8" cy="24" r="13" fill="#addc30" />
      <circle cx="8" cy="24" r="5.5" fill="#fde725" />
      <path d="M15 11 21 0h11v11l-11 6z" fill="#33205f" />
      <rect x="15" y="11" width="6" height="6" fill="#fff" />
    </svg>
  )
}
