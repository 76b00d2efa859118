; Error texts, names, the default interface and IPv6.
; newLISP gives ports above 32,767 as negative numbers.
(define (port-of socket) (& (last (net-local socket)) 0xffff))

(check (map net-error '(1 2 18 26)) ((1 "Cannot open socket") (2 "DNS resolution failed") (18 "Operation timed out") (26 "HTTP error in chunked format")))
(check (crc32 (string (map net-error (sequence 0 26)))) 133436512)
(check (net-error 99) (99 "Unknown error"))

(check (net-lookup "localhost") "127.0.0.1")
(check (starts-with (net-lookup "127.0.0.1") "localhost") true)
(check (net-lookup "127.0.0.1" true) "127.0.0.1")
(when (file? "/etc/services")
  (check (net-service "ftp" "tcp") 21)
  (check (net-service 22 "tcp") "ssh"))
(check (list (net-service "no-such-service" "tcp") (net-error)) (nil (3 "Not a valid service")))

(check (net-interface) "0.0.0.0")
(check (net-interface "localhost") "127.0.0.1")
(check (first (net-local (net-listen 0))) "127.0.0.1")

(check (net-ipv) 4)
(check (list (net-ipv 6) (net-ipv)) (6 6))
(check (net-interface) "::")
; Some containers have no IPv6.
(when (set 'listener (net-listen 0 "::1"))
  (set 'client (net-connect "::1" (port-of listener)) 'server (net-accept listener))
  (check (first (net-peer server)) "::1")
  (net-send client "six")
  (check (list (net-receive server buffer 10) buffer) (3 "six"))
  (set 'inbox (net-listen 0 "::1" "udp"))
  (net-send-udp "::1" (port-of inbox) "six")
  (check (0 2 (net-receive-from inbox 10)) ("six" "::1")))
(check (net-ipv 4) 4)

(check-error (net-ipv 5) "invalid parameter in function net-ipv")
(check-error (net-error "x") {value expected in function net-error : "x"})
(check-error (net-lookup 1) "string expected in function net-lookup : 1")
(check-error (net-interface 1) "string expected in function net-interface : 1")
(check-error (net-service '(1) "tcp") "number or string expected in function net-service : (1)")
