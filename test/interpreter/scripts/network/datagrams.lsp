; UDP and hand-made packets, on loopback.
; newLISP gives ports above 32,767 as negative numbers.
(define (port-of socket) (& (last (net-local socket)) 0xffff))

(set 'one (net-listen 0 "127.0.0.1" "udp") 'two (net-listen 0 "127.0.0.1" "u"))
(check (net-send-to "127.0.0.1" (port-of two) "a\000b" one) 3)
(check (0 2 (set 'datagram (net-receive-from two 100))) ("a\000b" "127.0.0.1"))
(check (= (& (last datagram) 0xffff) (port-of one)) true)
(net-send-to "localhost" (port-of one) "truncated" two)
(check (first (net-receive-from one 5)) "trunc")
(check (net-peek one) 0)

(check (net-send-udp "127.0.0.1" (port-of one) "alone") 5)
(check (0 2 (net-receive-from one 100)) ("alone" "127.0.0.1"))
(check (net-send-udp "127.0.0.1" (port-of one) "to all" true) 6)
(check (first (net-receive-from one 100)) "to all")

(dolist (mode '("udp" "broadcast" "multi"))
  (set 'aimed (net-connect "127.0.0.1" (port-of one) mode 1))
  (check (net-send aimed "aimed") 5)
  (check (list (net-receive one buffer 100) buffer) (5 "aimed"))
  (net-close aimed))

(set 'port (port-of two))
(net-close two)
(check (list (net-receive-udp port 10 1000 "127.0.0.1") (net-error)) (nil (18 "Operation timed out")))
(check (list (net-receive-from 99 10) (net-error)) (nil (8 "Socket recv failed")))
(check (list (net-send-to "127.0.0.1" port "x" 99) (net-error)) (nil (9 "Socket send failed")))

; Raw sockets are the superuser's. Anyone else is told that the socket cannot be opened.
(define (unless-forbidden result otherwise)
  (if (= (net-error) '(1 "Cannot open socket")) otherwise result))

(check (unless-forbidden (map first (or (net-ping "127.0.0.1" 10000) '())) '("127.0.0.1")) ("127.0.0.1"))
(check (unless-forbidden (length (net-ping '("127.0.0.1" "127.0.0.1") 10000 1)) 1) 1)
(check (unless-forbidden (length (net-ping "127.0.0.1" 10000 1 true)) 1) 1)
(check (unless-forbidden (length (net-ping '("127.0.0.1") 10000 1 true)) 1) 1)
(set 'packet (append
  (pack ">bbuuubbu" 0x45 0 31 0 0 64 17 0) (dup "\127\000\000\001" 2)
  (pack ">uuuu" 4321 (port-of one) 11 0) "raw"))
(when (unless-forbidden (set 'sent (net-packet packet)) nil)
  (check sent 31)
  (check (net-receive-from one 100) ("raw" "127.0.0.1" 4321)))

(check-error (net-send-udp "127.0.0.1" port 1) "string expected in function net-send-udp : 1")
(check-error (net-send-to "127.0.0.1" port "x") "missing argument in function net-send-to")
(check-error (net-receive-from "x" 1) {value expected in function net-receive-from : "x"})
(check-error (net-receive-udp "x" 1) {value expected in function net-receive-udp : "x"})
(check-error (net-ping 1) "list or string expected in function net-ping : 1")
(check-error (net-packet 1) "string expected in function net-packet : 1")
