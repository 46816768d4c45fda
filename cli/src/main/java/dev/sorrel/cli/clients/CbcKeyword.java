package dev.sorrel.cli.clients;

import java.util.Locale;
import java.util.Optional;

/**
 * The keywords of CBC 2.10, by what Sorrel does with them. CBC takes any beginning of a keyword that reaches the
 * {@code !}, in any letter case.
 */
enum CbcKeyword {
    IMPORT("import!"),
    SOLUTION("solu!tion"),
    START("mips!tart"),
    PRINTING("printi!ngoptions"),
    DIRECTION("direction!"),
    MAXIMIZE("max!imize"),
    MINIMIZE("min!imize"),
    SOLVE("solv!e branch!andcut"),
    SOLVE_RELAXATION("initials!olve duals!implex primals!implex either!simplex barr!ier"),
    STOP("stop! quit! exit! end!"),
    HELP("help! ?!"),
    AMPL("ampl!"),
    SECONDS("sec!onds"),
    TIME_MODE("timem!ode"),
    NODES("maxn!odes"),
    RATIO_GAP("ratio!gap"),
    ALLOWABLE_GAP("allow!ablegap"),
    INTEGER_TOLERANCE("integert!olerance"),
    PRIMAL_TOLERANCE("primalt!olerance"),
    THREADS("thread!s"),
    SEED("randoms!eed randomc!bcseed"),
    LOG_LEVEL("log!level"),
    BASIS_IN("basisi!n"),
    BASIS_OUT("basiso!ut"),
    /** Pyomo always asks for these, and the log has the sizes anyway. */
    STATISTICS("stat!istics"),
    /** These take a value, and change only how CBC gets to its answer. */
    TUNING("dualb!ound dualt!olerance primalw!eight psi! zerot!olerance objective!scale rhs!scale"
            + " artif!icialcost dextra3! dextra4! fraction!forbab inc!rement inf!easibilityweight pret!olerance"
            + " pumpc!utoff pumpi!ncrement decomp!ose dualize! idiot!crash maxf!actor mores!pecialoptions"
            + " output!format passp!resolve pertv!alue po!ptions preo!pt slog!level special!options sprint!crash"
            + " subs!titution tune!preprocess verbose! cutd!epth cutl!ength dense!threshold depth!minibab diveo!pt"
            + " dives!olves exper!iment expensive!strong extra1! extra2! extra3! extra4! extrav!ariables hop!tions"
            + " hot!startmaxits maxsaved!solutions mipo!ptions more!mipoptions more2!mipoptions moret!une"
            + " multiple!rootpasses numbera!nalyze passc!uts passf!easibilitypump passt!reecuts pumpt!une"
            + " slow!cutpasses small!factorization strat!egy strong!branching trust!pseudocosts vub!heuristic"
            + " allc!ommands auto!scale biaslu! bscale! chol!esky crash! cross!over dualp!ivot error!sallowed"
            + " fact!orization gamma! keepn!ames kkt! mess!ages perturb!ation pfi! presolve! primalp!ivot scal!ing"
            + " spars!efactor vector! clique!cuts combine!solutions combine2!solutions constraint!fromcutoff"
            + " cost!strategy cplex!use cuts!onoff dins! divings!ome divingc!oefficient divingf!ractional"
            + " divingg!uided divingl!inesearch divingp!seudocost divingv!ectorlength dw!heuristic"
            + " feas!ibilitypump flow!covercuts gmi!cuts gomory!cuts greedy!heuristic heur!isticsonoff"
            + " knapsack!cuts lagomory!cuts latwomir!cuts lift!andprojectcuts local!treesearch"
            + " mixed!integerroundingcuts naive!heuristics node!strategy prepn!ames pivotandc!omplement"
            + " pivotandf!ix preprocess! probing!cuts proximity!search randomi!zedrounding reduce!andsplitcuts"
            + " reduce2!andsplitcuts residual!capacitycuts rens! rins! round!ingheuristic sosp!rioritize"
            + " two!mircuts vnd!variableneighborhoodsearch zero!halfcuts prio!rityin"),
    /** The same, without a value. */
    TUNING_ACTION("alls!lack doh!euristic guess! network! plus!minus outdup!licates tightlp!"),
    /** These change the model, the answer or the files that a caller expects. */
    REFUSED("cuto!ff fix!ondj tighten!factor reallyo!bjectivescale reallys!cale force!solution maxit!erations"
            + " maxso!lutions slp!value soso!ptions fakeb!ound reverse! export! savem!odel saves!olution"
            + " restore!model restores!olution readst!ored gsolu!tion nextb!estsolution printm!ask para!metrics"
            + " directory! csv!statistics debug!in cpp!generate environ!ment stdin!");

    private final String spellings;

    CbcKeyword(String spellings) {
        this.spellings = " " + spellings;
    }

    static Optional<CbcKeyword> named(String name) {
        String word = name.toLowerCase(Locale.ROOT);
        boolean plain = word.indexOf(' ') < 0 && word.indexOf('.') < 0;
        for (int length = word.length(); plain && length > 0; length--) {
            String spelling = " " + word.substring(0, length) + "!" + word.substring(length);
            for (CbcKeyword keyword : values()) {
                if (keyword.spellings.contains(spelling)) {
                    return Optional.of(keyword);
                }
            }
        }
        return Optional.empty();
    }
}
