import { describe, expect, it } from 'vitest';
import { checkedAddress, localAddress } from '../../../src/app/camera/local-address.js';

const interfaces = (addresses) =>
  Object.fromEntries(Object.entries(addresses).map(([name, address]) => [name, [{ address }]]));

describe('localAddress', () => {
  it.each([
    ['the private address', { lo: '127.0.0.1', eth0: '203.0.113.9', wlan0: '10.1.2.3' }, '10.1.2.3'],
    ['Wi-Fi before a container', { docker0: '192.168.9.1', en0: '172.20.10.2' }, '172.20.10.2'],
    ['Wi-Fi before a virtual machine', { 'vEthernet (WSL)': '192.168.9.1', 'Wi-Fi': '10.0.0.7' }, '10.0.0.7'],
  ])('takes %s', (_, addresses, expected) => {
    expect(localAddress(interfaces(addresses))).toBe(expected);
  });

  it('never takes a public address', () => {
    const addresses = { lo: '127.0.0.1', eth0: '203.0.113.9', eth1: '172.32.0.1', eth2: 'fe80::1' };
    expect(() => localAddress(interfaces(addresses))).toThrow(/no private network/);
  });
});

describe('checkedAddress', () => {
  it('takes one IPv4 address', () => expect(checkedAddress('192.168.1.20')).toBe('192.168.1.20'));

  it.each(['0.0.0.0', '::', '', 'laptop', '192.168.1'])('refuses "%s"', (address) => {
    expect(() => checkedAddress(address)).toThrow(/A phone cannot connect/);
  });
});
