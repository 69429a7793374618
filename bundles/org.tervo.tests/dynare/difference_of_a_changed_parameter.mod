var y k; varexo e; parameters a;
a = 1;
model; k = 0.5*k(-1) + 1 + e; y = 0.2*y(+1) + diff(a*k); end;
steady;
endval; e = 1; end;
a = 3;
steady;
simul(periods = 5);
