/** A phone's side of the server for phones, which these tests start on the loopback address only. */
import { request } from 'node:https';

export const PHONE_OPTIONS = { phone: true, phoneAddress: '127.0.0.1' };
export const PHONE_ARGS = ['--no-open', '--phone', '--phone-address', PHONE_OPTIONS.phoneAddress];

/** Goes past the certificate as a person does. Unlike `fetch`, it sends the path exactly as given. */
export function fromPhone(address, { method = 'GET', headers = {}, body } = {}) {
  const { hostname, port, origin } = new URL(address);
  const options = { hostname, port, path: address.slice(origin.length), method, headers };
  return new Promise((resolve, reject) => {
    const sent = request(
      { ...options, agent: false, servername: '', rejectUnauthorized: false },
      async (response) => {
        const certificate = response.socket.getPeerX509Certificate();
        const text = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, location: response.headers.location, text, certificate });
      },
    );
    sent.on('error', reject).end(body);
  });
}
