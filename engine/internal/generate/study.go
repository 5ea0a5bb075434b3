package generate

import (
	"context"
	"errors"
	"slices"

	"rootsmith/engine/internal/poly"
	"rootsmith/engine/internal/system"
	"rootsmith/engine/zp"
)

// StudySettings say which instances are studied, and which roots are wanted.
type StudySettings struct {
	Field     zp.Field
	Instances int
	// Ready, where given, stands in for the system's sample.
	Ready []Ready
	// Order gives the first normal set.
	Order          poly.Order
	RemoveZeroRoot bool
	MaxRoots       int
	// MaxWork bounds the multiply-adds of a Gröbner basis.
	MaxWork int64
}

// study is a family of instances, and what a generic one of them looks like.
type study struct {
	*ideal
	// reference is a generic instance. It lies in a random large field wherever one can be drawn.
	reference *instance
	// family draws further instances. It is nil when there are only the ready ones.
	family *system.System
	// special holds the solved instances that the user made or that the sample drew. A template
	// must serve them too.
	special []*instance
	// related tells that the inputs are not independent.
	related bool
}

// study returns the families to plan for, in order of preference.
//
// A sample often shows more structure than real data has: rays of unit length, or no noise. So
// where independent inputs give as many roots, they are studied first, and the solver does
// not rely on that structure.
func (g *generator) study(ctx context.Context) ([]*study, error) {
	var own *study
	var err error
	if len(g.settings.Study.Ready) > 0 {
		own, err = g.studyReady(ctx)
	} else {
		own, err = g.studyDrawn(ctx, g.system, g.settings.Study.MaxWork)
	}
	if err != nil || !own.related {
		return []*study{own}, err
	}
	independent := *g.system
	independent.Sample = nil
	handWritten, maxWork := g.isHandWritten(), g.settings.Study.MaxWork
	if !handWritten {
		maxWork = min(maxWork, 4*own.work)
	}
	wide, err := g.studyDrawn(ctx, &independent, maxWork)
	if err == nil && handWritten {
		return []*study{wide}, nil
	}
	if err != nil || wide.reference.ring.Size() != own.reference.ring.Size() {
		if len(own.special) == 1 {
			g.note("Only one usable instance was given, so the template could not be verified on another.")
		}
		return []*study{own}, ctx.Err()
	}
	wide.special = []*instance{own.reference}
	return []*study{wide, own}, nil
}

// isHandWritten reports whether the ready instances are all the same, and made of small numbers.
// Such an instance has relations by chance, and says little about the family.
func (g *generator) isHandWritten() bool {
	const small = 1000
	ready, field := g.settings.Study.Ready, g.settings.Study.Field
	isLarge := func(n int64) bool { return min(field.FromInt(n), field.Neg(field.FromInt(n))) > small }
	return len(ready) > 0 && !slices.ContainsFunc(ready[0].Inputs, isLarge) &&
		!slices.ContainsFunc(ready, func(r Ready) bool { return !slices.Equal(r.Inputs, ready[0].Inputs) })
}

func (g *generator) studyDrawn(ctx context.Context, family *system.System, maxWork int64) (*study, error) {
	reference, err := g.drawAnywhere(ctx, family)
	if err != nil {
		return nil, err
	}
	d, err := g.examine(ctx, reference, maxWork)
	return &study{ideal: d, reference: reference, family: family, related: family.Sample != nil}, err
}

// studyReady takes as generic the first instance that agrees with another, or else the first one
// that has finitely many roots.
func (g *generator) studyReady(ctx context.Context) (*study, error) {
	instances, err := g.readyInstances()
	if err != nil {
		return nil, err
	}
	const maxReferences = 3
	var best *study
	var firstErr error
	for k, reference := range instances[:min(len(instances), maxReferences)] {
		d, err := g.examine(ctx, reference, g.settings.Study.MaxWork)
		if refusal, ok := errors.AsType[*Error](err); ok && refusal.Cause != TooLarge {
			if firstErr == nil {
				firstErr = err
			}
			continue
		} else if err != nil {
			return nil, err
		}
		s := &study{ideal: d, reference: reference, special: []*instance{reference}, related: true}
		for _, other := range instances[k+1:] {
			if len(s.special) <= g.settings.Study.Instances && g.solve(ctx, d, other, reference) {
				s.special = append(s.special, other)
			}
		}
		if len(s.special) > 1 {
			return s, nil
		}
		if best == nil {
			best = s
		}
	}
	if best == nil {
		return nil, firstErr
	}
	return best, nil
}

// witnesses are the solved instances of one attempt.
type witnesses struct {
	// studied are what the search sees. They share a field.
	studied []*instance
	// fresh verify what it finds: each list must hold an instance on which a template is right,
	// since in a small field a right template can be singular by chance.
	fresh [][]*instance
}

func (g *generator) witnesses(ctx context.Context, s *study) (*witnesses, error) {
	if s.family == nil {
		last := len(s.special) - 1
		return &witnesses{s.special[:max(last, 1)], [][]*instance{s.special[last:]}}, nil
	}
	// Below this many elements a search meets so many accidental zeros that it learns little.
	const smallestUseful, large = 1000, 1 << 24
	field, wanted := g.settings.Study.Field, g.settings.Study.Instances
	var drawn []*instance
	if field.Prime() >= smallestUseful && g.system.Tape.Suits(field) {
		spare := 1
		if field.Prime() < large {
			spare = 2
		}
		drawn = g.drawSolved(ctx, s, field, wanted+spare)
	}
	if drawn == nil {
		other, err := g.drawAnywhere(ctx, s.family)
		if err != nil {
			return nil, err
		}
		if drawn = g.drawSolved(ctx, s, other.field, wanted+1); drawn == nil {
			return nil, refuse(Undefined, "random instances do not agree on the number of roots. "+
				"The sample block or a square root may lead to two different families: draw from one of them only")
		}
		g.note("The prime %d does not suit this problem, so %d was used.", field.Prime(), other.field.Prime())
	}
	w := &witnesses{drawn[:wanted], [][]*instance{drawn[wanted:], {s.reference}}}
	for _, in := range s.special {
		w.fresh = append(w.fresh, []*instance{in})
	}
	return w, nil
}

// drawSolved returns so many instances that are like the reference, or nil when the field gives
// too many that are not.
func (g *generator) drawSolved(ctx context.Context, s *study, field zp.Field, wanted int) []*instance {
	var drawn []*instance
	for misses := 0; len(drawn) < wanted; {
		in, err := g.draw(s.family, field)
		if err != nil || misses > 3+2*len(drawn) {
			return nil
		}
		if g.solve(ctx, s.ideal, in, s.reference) {
			drawn = append(drawn, in)
		} else {
			misses++
		}
	}
	return drawn
}

// primes lists the fields of the fresh instances.
func (w *witnesses) primes() []uint32 {
	var primes []uint32
	for _, list := range w.fresh {
		if prime := list[0].field.Prime(); !slices.Contains(primes, prime) {
			primes = append(primes, prime)
		}
	}
	return primes
}
