#lang racket/base
;; Reads programs from the input, and prints for each its answer, `stuck` or `limit`, and how often it resumed.
(require racket/control)

(define most-resumptions (string->number (vector-ref (current-command-line-arguments) 0)))
(define resumptions 0)

;; Racket keeps a prompt of the default tag around every program. Nothing is around a program for this one.
(define tag (make-continuation-prompt-tag))

;; Only resuming can make a program loop.
(define (spend value)
  (set! resumptions (add1 resumptions))
  (if (> resumptions most-resumptions) (raise 'limit) value))

(define-namespace-anchor here)

(for ([program (in-port read)])
  (set! resumptions 0)
  (define outcome
    (with-handlers ([symbol? values]
                    [exn:fail:contract:continuation? (lambda (_) 'stuck)])
      (eval program (namespace-anchor->namespace here))))
  (printf "~a ~a\n" outcome resumptions))
