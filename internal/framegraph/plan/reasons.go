package plan

// Reason explains one of the planner's decisions. Code compares the constants;
// only the report uses their texts.
type Reason uint8

const (
	_ Reason = iota // the zero value has no text

	// Why a pass exists.
	firstPass
	afterRead
	afterSwitch
	afterClear
	afterUpload
	afterBudget
	afterCost
	afterSamples
	separatePass

	// Why a pass on a multisampled surface has its sample count.
	samplesUnneeded
	samplesForEdges
	samplesForDepth
	samplesLoaded
	samplesForNext

	// Why a load op was chosen.
	loadExplicitClear
	loadNew
	loadCovered
	loadContinues
	loadRedraw
	loadInitial
	loadUnused

	// Why a store op was chosen.
	storeLoaded
	storeRead
	storePersistent
	storeKept
	storePartial
	storeNothing
	storePolicy
	storeReadLater
	storeResolveOnly
	storeSamplesOnly
	storeBothLoaded
	storeBothKept

	// Why a version gets a snapshot.
	snapshotReason

	// SkipReason says why a Skipped surface has no pass.
	SkipReason

	reasonCount
)

var reasonTexts = [reasonCount]string{
	firstPass:    "the target's first pass",
	afterRead:    "its previous contents were read",
	afterSwitch:  "PerSwitch starts a pass at each change of target",
	afterClear:   "it was cleared again",
	afterUpload:  "pixels were copied to it",
	afterBudget:  "its sources were overwritten too often to retain a snapshot of each",
	afterCost:    "the back end's sampler heap was full",
	afterSamples: "its sample count changed",
	separatePass: "SeparateResolve resolves in a pass of its own",

	samplesUnneeded: "no draw needs MSAA: each is anti-aliased analytically or pixel-aligned",
	samplesForEdges: "a draw may have an edge inside a pixel",
	samplesForDepth: "a draw uses depth or stencil",
	samplesLoaded:   "it loads samples that may differ within a pixel",
	samplesForNext:  "it is part of a split pass that needs MSAA",

	loadExplicitClear: "starts with Clear",
	loadNew:           "has no previous contents",
	loadCovered:       "the first draw covers it opaquely",
	loadContinues:     "continues from the previous contents",
	loadRedraw:        "its samples were discarded, so they are redrawn from the resolved image",
	loadInitial:       "starts cleared",
	loadUnused:        "no draw uses it",

	storeLoaded:      "a later pass loads it",
	storeRead:        "a later draw reads it",
	storePersistent:  "the colour persists across frames",
	storeKept:        "the target keeps it",
	storePartial:     "the frame may continue after Read",
	storeNothing:     "nothing needs it later",
	storePolicy:      "the policy stores everything",
	storeReadLater:   "ReadLater reads it",
	storeResolveOnly: "no later pass loads the samples",
	storeSamplesOnly: "a later pass loads the samples, and nothing reads the resolved image before that",
	storeBothLoaded:  "the resolved image is read, and a later pass loads the samples",
	storeBothKept:    "the target keeps its samples",

	snapshotReason: "its previous contents are read after it is drawn to again",
	SkipReason:     "its draws and their sources are unchanged since its last pass",
}

// String returns the text that the report shows.
func (r Reason) String() string { return reasonTexts[r] }
