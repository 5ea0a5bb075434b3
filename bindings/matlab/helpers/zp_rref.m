function [R, pivots, rows] = zp_rref(A, p)
    % ZP_RREF  The reduced row echelon form modulo p, in the class of A, and its pivot columns.
    %   rows orders all the rows of A, with numel(pivots) independent ones first.
    [R, pivots, rows] = rootsmith_mex('zp_rref', double(p), rootsmith.internal.residues(A, p));
    R = rootsmith.internal.like(R, A);
    rows = [rows, setdiff(1:size(A, 1), rows)];
end
