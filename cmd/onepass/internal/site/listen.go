package site

import (
	"crypto/tls"
	"fmt"
	"net"
	"strconv"
)

// Listener accepts a browser's connections.
type Listener struct {
	net.Listener
	URLs        []string // at which it can be reached
	Fingerprint string   // the certificate's SHA-256, or "" without https
}

// Listen listens on host:port.
func Listen(address string, https bool) (*Listener, error) {
	resolved, err := resolveAddress(address, https)
	if err != nil {
		return nil, err
	}
	hosts, err := listHosts(address, resolved.IP)
	if err != nil {
		return nil, err
	}
	socket, err := net.ListenTCP("tcp", resolved)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with -addr", err)
	}
	l := &Listener{Listener: socket}
	scheme := "http"
	if https {
		certificate, err := createSelfSignedCertificate(hosts)
		if err != nil {
			socket.Close()
			return nil, fmt.Errorf("cannot make a certificate: %w", err)
		}
		scheme = "https"
		l.Listener = tls.NewListener(socket, &tls.Config{Certificates: []tls.Certificate{certificate}})
		l.Fingerprint = computeFingerprint(certificate)
	}
	port := strconv.Itoa(socket.Addr().(*net.TCPAddr).Port)
	for _, host := range hosts {
		l.URLs = append(l.URLs, scheme+"://"+net.JoinHostPort(host, port)+"/")
	}
	return l, nil
}

// resolveAddress rejects a non-loopback address without https, because such a page is not a
// secure context and gets no WebGPU.
func resolveAddress(address string, https bool) (*net.TCPAddr, error) {
	resolved, err := net.ResolveTCPAddr("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("-addr must be HOST:PORT, such as localhost:8080: %w", err)
	}
	if !https && !resolved.IP.IsLoopback() {
		return nil, fmt.Errorf("-addr %s reaches beyond this machine, where a browser has WebGPU only over https; add -https", address)
	}
	return resolved, nil
}

// listHosts returns the host names at which a browser can reach address.
func listHosts(address string, ip net.IP) ([]string, error) {
	if ip != nil && !ip.IsUnspecified() {
		host, _, err := net.SplitHostPort(address)
		return []string{host}, err
	}
	addresses, err := net.InterfaceAddrs()
	if err != nil {
		return nil, fmt.Errorf("cannot list this machine's addresses: %w; name one with -addr", err)
	}
	return filterReachableHosts(addresses), nil
}

// filterReachableHosts returns localhost and the global unicast IPv4 addresses.
func filterReachableHosts(addresses []net.Addr) []string {
	hosts := []string{"localhost"}
	for _, address := range addresses {
		network, isIP := address.(*net.IPNet)
		if isIP && network.IP.To4() != nil && network.IP.IsGlobalUnicast() {
			hosts = append(hosts, network.IP.String())
		}
	}
	return hosts
}
