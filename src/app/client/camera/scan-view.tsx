import type { CameraView, PhoneInvitation } from '../../camera/protocol.js';
import { Waiting } from '../parts/notices.js';
import { useResource } from '../state/resources.js';
import { Scanner } from './scanner.js';

function PhoneCard({ invitation }: { invitation: PhoneInvitation }) {
  if (!invitation) {
    return (
      <p class="muted">
        A phone can be the camera too, if omr-grade is started with phones allowed. The camera page of the
        manual says how.
      </p>
    );
  }
  return (
    <section class="card phone-invitation" aria-label="Use a phone">
      <h3>Use a phone</h3>
      <img src={invitation.picture} alt="The address below as a QR code" />
      <p>
        Join the same network as this computer, and point the phone's camera at the code. Its browser warns
        that the connection is not private, because this computer made its own certificate. Choose{' '}
        <b>Advanced</b> or <b>Show Details</b>, and go on to the site.
      </p>
      <small>{invitation.url}</small>
    </section>
  );
}

export function ScanView() {
  const { data: view, error } = useResource<CameraView>('camera');
  const { data: invitation } = useResource<PhoneInvitation>('camera/phone');
  if (!view) return <Waiting error={error} />;
  return (
    <Scanner view={view} onPhone={false}>
      {invitation !== undefined && <PhoneCard invitation={invitation} />}
    </Scanner>
  );
}
