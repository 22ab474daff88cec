import { Component, type ReactNode } from 'react'
import { noticeOf } from '../../common/messages/UserError'
import { Failure } from './Callout'
import { MapOverlay } from './layout'

/** Confines a rendering failure to one part of the window. The workbench holds the work, so none is lost. */
export class Recover extends Component<{ children: ReactNode }, { failure: { error: unknown } | null }> {
  override state = { failure: null as { error: unknown } | null }

  static getDerivedStateFromError(error: unknown) {
    return { failure: { error } }
  }

  override render() {
    const { failure } = this.state
    if (!failure) return this.props.children
    const retry = () => this.setState({ failure: null })
    return (
      <MapOverlay>
        <Failure level="error" failure={noticeOf(failure.error)} retry={retry} />
      </MapOverlay>
    )
  }
}
