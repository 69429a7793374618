var y w; varexo e;
model; y = 0.5*y(-1) + 0.2*y(+1) + e; w = y - steady_state(y); end;
initval; e = 1; end;
steady;
endval; e = 2; end;
steady;
perfect_foresight_setup(periods = 5);
steady;
perfect_foresight_solver;
