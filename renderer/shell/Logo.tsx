import icon from '../../resources/icons/icon.svg'

export function Logo({ size = 22 }: { size?: number }) {
  return <img src={icon} alt="" width={size} height={size} />
}
