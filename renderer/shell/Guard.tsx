import { Component, type ReactNode } from 'react';
import { messageOf } from '../../core/graph/problem.ts';
import { Button } from '../controls/Button.tsx';
import { usePiece } from '../state/piece.ts';

/** Keeps a fault in one view from taking down the editor. It tries the view again on the next edit or selection. */
export class Guard extends Component<{ name: string; children: ReactNode }, { fault?: string }> {
  override state: { fault?: string } = {};
  private unsubscribe?: () => void;

  static getDerivedStateFromError = (error: unknown) => ({ fault: messageOf(error) });

  private readonly retry = (): void => {
    if (this.state.fault !== undefined) this.setState({ fault: undefined });
  };

  override componentDidMount(): void {
    this.unsubscribe = usePiece.subscribe(this.retry);
  }

  override componentWillUnmount(): void {
    this.unsubscribe?.();
  }

  override componentDidCatch(error: unknown): void {
    reportError(error);
  }

  override render(): ReactNode {
    if (this.state.fault === undefined) return this.props.children;
    return (
      <div className="guard" role="alert">
        <strong>{this.props.name} has stopped. Your piece is intact.</strong>
        <code>{this.state.fault}</code>
        <Button onClick={this.retry}>Try again</Button>
      </div>
    );
  }
}
