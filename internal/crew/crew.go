// Package crew shares a fixed number of threads among methods that run side by side.
//
// A method reports its work as it goes, in nanoseconds estimated from operation
// counts. A thread then passes to whichever job has had least of its share. No
// clock is read, so on one thread the interleaving, and hence the result, repeats.
package crew

import (
	"context"
	"slices"
	"sync"
)

// A Job is one of the methods that [Run] runs.
type Job struct {
	// Share is its weight when jobs compete for threads.
	Share float64
	// Do gets a context from which [From] takes its worker.
	Do func(ctx context.Context)
}

// Run runs the jobs on at most the given number of threads, and waits for them.
// They first get a thread in the order given.
func Run(ctx context.Context, threads int, jobs ...Job) {
	c := &crew{threads: threads, free: threads}
	var wg sync.WaitGroup
	c.mu.Lock()
	for _, job := range jobs {
		s := c.newSeat(&account{given: job.Share, share: job.Share})
		c.enqueue(s)
		wg.Go(func() {
			<-s.granted
			job.Do(context.WithValue(ctx, seatKey{}, s))
			c.release()
		})
	}
	c.mu.Unlock()
	wg.Wait()
}

type crew struct {
	threads int
	mu      sync.Mutex
	free    int
	waiting []*seat
}

// An account is the work of one job, over all of its goroutines.
type account struct {
	given float64
	share float64
	used  float64 // work divided by share
}

// A seat is one goroutine's claim to a thread.
type seat struct {
	crew    *crew
	account *account
	granted chan struct{}
	started bool  // whether it has ever had a thread
	unpaid  int64 // work not yet in the account
	total   int64
}

type seatKey struct{}

func (c *crew) newSeat(a *account) *seat {
	return &seat{crew: c, account: a, granted: make(chan struct{}, 1)}
}

// enqueue grants s a thread now or later. The caller holds the lock.
func (c *crew) enqueue(s *seat) {
	if c.free > 0 {
		c.free--
		s.started = true
		s.granted <- struct{}{}
	} else {
		c.waiting = append(c.waiting, s)
	}
}

// neediest returns the place of the waiting seat that has had least, or -1.
func (c *crew) neediest() int {
	best := -1
	for k, s := range c.waiting {
		if best < 0 || s.account.used < c.waiting[best].account.used {
			best = k
		}
	}
	return best
}

func (c *crew) grant(k int) {
	c.waiting[k].started = true
	c.waiting[k].granted <- struct{}{}
	c.waiting = slices.Delete(c.waiting, k, k+1)
}

func (c *crew) release() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if k := c.neediest(); k >= 0 {
		c.grant(k)
	} else {
		c.free++
	}
}

func (s *seat) acquire() {
	s.crew.mu.Lock()
	s.crew.enqueue(s)
	s.crew.mu.Unlock()
	<-s.granted
}

// settle books the seat's work, and lets a job that has had less go first.
func (s *seat) settle() {
	c := s.crew
	c.mu.Lock()
	s.account.used += float64(s.unpaid) / s.account.share
	s.unpaid = 0
	k := c.neediest()
	// The margin keeps two jobs from trading a thread at every call.
	yield := k >= 0 && c.waiting[k].account.used+turn < s.account.used
	if yield {
		c.grant(k)
		c.waiting = append(c.waiting, s)
	}
	c.mu.Unlock()
	if yield {
		<-s.granted
	}
}
