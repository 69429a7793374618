package org.tervo.formats.dynare;

import java.util.Set;

/** Dynare's commands that Tervo does not carry out. */
final class ModCommands {
    /** They only print or draw, so passing them over changes no result. */
    static final Set<String> REPORTS =
            words(
                    """
                    check resid rplot model_info model_diagnostics write_latex_dynamic_model write_latex_static_model write_latex_original_model
                    write_latex_steady_state_model write_latex_definitions write_latex_parameter_table write_latex_prior_table collect_latex_files
                    print_bytecode_dynamic_model print_bytecode_static_model dynasave dynatype save_params_and_steady_state set_dynare_seed
                    compilation_setup model_local_variable varobs\
                    """);

    static final Set<String> UNSUPPORTED_BLOCKS =
            words(
                    """
                    conditional_forecast_paths epilogue estimated_params estimated_params_bounds estimated_params_init filter_initial_state
                    heteroskedastic_shocks homotopy_setup init2shocks irf_calibration matched_moments moment_calibration observation_trends
                    occbin_constraints optim_weights osr_params_bounds ramsey_constraints shock_groups svar_identification model_replace\
                    """);

    static final Set<String> UNSUPPORTED =
            words(
                    """
                    bvar_density bvar_forecast calib_smoother change_type conditional_forecast discretionary_policy dsample dynare_sensitivity
                    estimation evaluate_planner_objective extended_path external_function forecast histval_file identification
                    initial_condition_decomposition initval_file load_params_and_steady_state log_trend_var markov_switching method_of_moments
                    model_comparison model_remove ms_compute_mdd ms_compute_probabilities ms_estimation ms_forecast ms_irf ms_simulation
                    ms_variance_decomposition occbin_graph occbin_setup occbin_solver occbin_write_regimes osr osr_params pac_model
                    perfect_foresight_with_expectation_errors_setup perfect_foresight_with_expectation_errors_solver planner_objective
                    plot_conditional_forecast plot_shock_decomposition ramsey_model ramsey_policy realtime_shock_decomposition sbvar
                    shock_decomposition smoother2histval squeeze_shock_decomposition stoch_simul svar trend_component_model trend_var
                    unit_root_vars var_expectation_model var_model var_remove verbatim\
                    """);

    private ModCommands() {}

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+"));
    }
}
