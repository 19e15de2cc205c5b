//! The names of Macaulay2 that Torus lacks, so that their use gets a plain answer.

/// Each subject that Torus leaves out, and the names that belong to it.
const ABSENT: &[(&str, &str)] = &[
    (
        "free resolutions and homological algebra",
        "res resolution freeResolution betti minimalBetti regularity pdim Ext Tor HH homology cohomology \
         chainComplex ChainComplex ChainComplexMap complex Complex ComplexMap koszul koszulComplex eagonNorthcott cone \
         nullhomotopy extend syzygyScheme BettiTally multigraded homomorphism' adjoint adjoint' \
         gradedModule GradedModule isExact isQuasiIsomorphism yonedaExtension yonedaMap connectingMap pushForward \
         pushFwd isCM isCohenMacaulay isGorenstein canonicalModule localCohomology truncate reflexify taylor \
         taylorResolution spectralSequence tateResolution bgg",
    ),
    (
        "varieties and sheaves",
        "Proj Spec sheaf variety Variety AffineVariety ProjectiveVariety CoherentSheaf SheafOfRings OO hh sheafHom \
         sheafExt cotangentSheaf tangentSheaf canonicalBundle idealSheaf eulers divisor chern flagBundle \
         normalToricVariety toricProjectiveSpace rationalMap projectiveVariety dualVariety Grassmannian Schubert Fano",
    ),
    (
        "noncommutative rings",
        "WeylAlgebra SkewCommutative makeWeylAlgebra makeWA isSkewCommutative isWeylAlgebra freeAlgebra FreeAlgebra \
         NCGB skewPolynomialRing Dresolution bFunction globalBFunction holonomicRank gkz AnnFs",
    ),
    (
        "local rings, normalization and blow-ups",
        "localRing LocalRing localize hilbertSamuelFunction integralClosure icMap icFractions isNormal conductor \
         reesIdeal reesAlgebra specialFiber specialFiberIdeal analyticSpread associatedGradedRing normalCone \
         multiplicity tangentCone noetherNormalization symmetricAlgebra minimalReduction symbolicPower multiplierIdeal \
         testIdeal fpt frobenius frobeniusPower",
    ),
    (
        "numerical algebraic geometry",
        "solveSystem track trackHomotopy polySystem numericalIrreducibleDecomposition witnessSet monodromySolve \
         bertiniZeroDimSolve totalDegreeStartSystem numericalRank gateSystem",
    ),
    (
        "polyhedra, fans and tropical geometry",
        "convexHull coneFromVData coneFromHData polyhedronFromHData posHull Polyhedron Cone Fan normalFan dualCone \
         latticePoints interiorLatticePoints ehrhart minkowskiSum mixedVolume fourierMotzkin newtonPolytope fVector \
         gfan groebnerFan tropicalVariety tropicalPrevariety normaliz",
    ),
    (
        "simplicial complexes, posets, matroids and representations",
        "simplicialComplex SimplicialComplex poset Poset matroid Matroid schurRing symmetricRing schur arrangement \
         invariantRing finiteAction invariants sagbi subring gin lexIdeal inverseSystem",
    ),
    (
        "writing packages and their documentation",
        "newPackage installPackage uninstallPackage endPackage beginDocumentation document doc multidoc check \
         infoHelp html hypertext debug edit code locate profile breakpoint restart",
    ),
    (
        "threads, processes and networks",
        "schedule createTask taskResult cancelTask isReady addStartTask parallelApply allowableThreads fork exec run \
         runProgram findProgram openInOut openListener getWWW openDatabase openDatabaseOut",
    ),
];

/// Why a name without a value did not work, if it is one of Macaulay2's.
pub fn explanation(name: &str) -> Option<String> {
    let (subject, _) = ABSENT.iter().find(|(_, names)| names.split_whitespace().any(|absent| absent == name))?;
    let is_absent = super::globals::declarations(name).is_none();
    is_absent.then(|| format!("Torus does not have Macaulay2's {name}: it does not cover {subject}"))
}
