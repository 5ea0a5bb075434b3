classdef prob_conjugation < problem
    % The unit quaternion x that turns a into b and c into d: dependent inputs, more equations
    % than unknowns, and a sign symmetry. Its methods return only what they must.

    methods

        function [in, out] = gen_arg_subs(~)
            in.from = sym('f', [3, 2]);
            in.to = sym('t', [3, 2]);
            out.x = sym('x', [4, 1]);
        end

        function eqs = gen_eqs_sym(obj)
            [in, out] = obj.gen_arg_subs();
            eqs = [];
            for k = 1:2
                gap = hami2lmat(out.x) * [in.from(:, k); 0] - hami2rmat(out.x) * [in.to(:, k); 0];
                eqs = [eqs; simplify(gap)]; %#ok<AGROW>
            end
            eqs(end + 1) = out.x' * out.x == 1;
        end

        function in = rand_arg_zp(~, p)
            in.from = randi(p, 3, 2);
            in.to = mod(zp_quat2dcm(zp_rand_unit(4, p), p) * in.from, p);
        end

        function [in, out] = rand_arg_rl(~)
            out.x = normc(randn(4, 1));
            in.from = randn(3, 2);
            in.to = sym_quat2dcm(out.x([4, 1, 2, 3])).' * in.from;
        end

    end
end
