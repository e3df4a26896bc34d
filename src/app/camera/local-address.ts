import { isIPv4 } from 'node:net';
import type { NetworkInterfaceInfo } from 'node:os';
import { InputError } from '../../base/errors.js';

/** The private ranges, with those that homes and schools use most often first. */
const PRIVATE_RANGES = [/^192\.168\./, /^10\./, /^172\.(1[6-9]|2\d|3[01])\./];
/** The interfaces of containers, virtual machines and VPNs, which no phone in the room can reach. */
const VIRTUAL =
  /^(docker|br-|veth|virbr|vmnet|vbox|lx[cd]|podman|u?tun|tap|wg|zt|ppp)|vEthernet|VirtualBox|VMware|VPN/i;

/**
 * This computer's address on the local network, from `os.networkInterfaces()`. It is never a public address, which
 * the whole internet could reach.
 */
export function localAddress(interfaces: NodeJS.Dict<Pick<NetworkInterfaceInfo, 'address'>[]>): string {
  const candidates = Object.entries(interfaces).flatMap(([name, addresses = []]) =>
    addresses.map(({ address }) => ({
      address,
      isVirtual: VIRTUAL.test(name),
      rank: PRIVATE_RANGES.findIndex((range) => range.test(address)),
    })),
  );
  const [best] = candidates
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => Number(a.isVirtual) - Number(b.isVirtual) || a.rank - b.rank);
  if (best) return best.address;
  throw new InputError(
    'This computer is on no private network that a phone could join.',
    "Connect it to the phone's Wi-Fi or hotspot, or give its address with --phone-address.",
  );
}

/** An address that a person has given. It must be one address, so that the server never listens on all of them. */
export function checkedAddress(address: string): string {
  if (isIPv4(address) && address !== '0.0.0.0') return address;
  throw new InputError(
    `A phone cannot connect to "${address}".`,
    "Give this computer's own address on the phone's network, such as 192.168.1.20.",
  );
}
