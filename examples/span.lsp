; span.lsp - Ranges of numbers, as objects.
;
; This module has no tags. Plain comments and docstrings document it,
; and its banners are its sections.

;----- Making spans -----

(new Class 'Span)

; Makes the span between two numbers, which may come in either order.
; Usage: (Span 9 2) => (Span 2 9)
; Returns: An object of the class 'Span'.
(define (Span:Span from to)
  (list Span (min from to) (max from to)))

;----- Methods -----

; Measures the distance between the ends.
; Example: (:width (Span 2 9)) => 7
(define (Span:width)
  (sub (self 2) (self 1)))

(define (Span:contains? x)
  "Tells whether <x> lies in the span. Both ends belong to it.

       (:contains? (Span 2 9) 9)  => true
       (:contains? (Span 2 9) 10) => nil"
  (<= (self 1) x (self 2)))

(define (Span:clamp x)
  {Gives the number in the span that is nearest to <x>.

       (:clamp (Span 0 100) 140) => 100}
  (max (self 1) (min x (self 2))))

(define (Span:overlap other)
  [text]
  Finds what this span shares with <other>.

  Example: (:overlap (Span 1 5) (Span 3 8)) => (Span 3 5)
  Returns: A span, or 'nil' if the two do not meet.
  [/text]
  (let (from (max (self 1) (other 1))
        to (min (self 2) (other 2)))
    (when (<= from to)
      (Span from to))))
